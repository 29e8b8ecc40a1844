import { RuleTester } from 'eslint';
import { parser } from 'typescript-eslint';

export const tester = new RuleTester({ languageOptions: { parser } });

export const imports = "import { composite, forAll, forwarded, multimethod } from 'forall-decorators';";
