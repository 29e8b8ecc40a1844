import { configure } from 'forall-decorators';

configure({ codegen: MODE.codegen });
