/** What the compiler advises if the targets lack a member. Following it must not lose a call or a write. */

export interface Fixes {
  usual: string;
  /** Under `missing: 'optional'`. */
  optional: string;
  /** The targets are functions. */
  functions: string;
  /** The name has a dot. */
  path: string;
}

type Repeat = 'If it is on @composite, repeat it on this member';
type CallFunctions = 'to call functions, add invoke: (target, args) => target(...args)';
type CorrectOrDeclare = "correct the name, declare it in the targets' type";
type CorrectOrRename = "correct the name, give their name for it with the option 'to'";

/** `'skip'` is advised last, because with a wrong name it compiles and calls nobody. */
export interface AddedMethodFixes {
  usual: `${CorrectOrRename}, or use missing: 'optional' if a target may lack it`;
  optional: `give their name for it with the option 'to', ${CorrectOrDeclare}, or use missing: 'skip', which checks no name`;
  functions: CallFunctions;
  path: "'to' is one name, not a path: reach a nested member with the option 'invoke'";
}

export interface MethodFixes extends Pick<AddedMethodFixes, 'optional' | 'path'> {
  usual: `${AddedMethodFixes['usual']}. ${Repeat}`;
  functions: `${CallFunctions}. ${Repeat}`;
}

/** `'skip'` would drop the writes to a property, and so would an `invoke` that serves its getter and its setter. */
export interface AddedPropertyFixes {
  usual: `correct the name in 'properties', or ${OptionalIfLacking}`;
  optional: `${CorrectOrDeclare}, or use missing: { value: undefined }, which checks no name`;
  functions: AddedPropertyFixes['usual'];
  path: 'that is one name, not a path: make the nested objects the collection, with a getter or a source function';
}

export interface AccessorFixes extends Pick<AddedPropertyFixes, 'path'> {
  usual: `${CorrectOrRename}, or ${OptionalIfLacking}. ${Repeat}`;
  optional: `give their name for it with the option 'to', ${AddedPropertyFixes['optional']}`;
  functions: AccessorFixes['usual'];
}

type OptionalIfLacking = "use missing: 'optional' if a target may lack it";
