/**
 * The source text of one member's fast path, put together from fragments. spec/source/emitted.txt is an example.
 * The code serves targets that simply return, and leaves failures and promises to the engine.
 * The text holds only these fragments and counts. The names in it get their values in generate.ts.
 */
import { WATCHED_DEPTH } from '../dispatch/cycles.js';
import { hasLimitCallback } from '../dispatch/limits.js';
import type { Plan } from '../options/plan.js';
import { argumentsOf, type Arguments } from './arguments.js';
import type { Shape } from './shape.js';
import { inArrays, inVariables, type Slot, type Storage } from './storage.js';

/** What the fragments are made for. */
interface Member {
  readonly plan: Plan;
  readonly shape: Shape;
  readonly args: Arguments;
}

export function sourceText(plan: Plan, shape: Shape): string {
  const member = { plan, shape, args: argumentsOf(plan, shape.arity) };
  const storages: Storage[] = [];
  if (shape.short) storages.push(inVariables(plan, shape.short));
  if (shape.hasOthers) storages.push(inArrays(plan));

  const body = `
    var owner = this, limits, count, soFar, added = 0, piped, index, method, list, answer, outcome;
    ${checkCall(plan, shape)}
    ${plan.ownerCheck ? 'if (owner.constructor !== ownerCheck.passed) ownerCheck.run(owner);' : ''}
    var collection = ${typeof plan.source === 'function' ? 'source.call(owner, owner)' : 'owner[source]'};
    ${member.args.prepare}
    ${hasLimitCallback(plan) ? 'limits = readLimits(plan, owner, args);' : ''}
    var depth = nesting.depth;
    if (depth < ${WATCHED_DEPTH} && collection != null ${plan.signal ? '&& !limits.signal' : ''}) {
      ${storages.map((storage) => `if (${storage.fits}) { ${serve(member, storage)} }`).join('\n')}
    }
    ${leaveToEngine(member.args.given.array, 'collection')}`;
  return `function fastPath(${member.args.parameters}) { ${plan.async ? rejectOnThrow(body) : body} }`;
}

/**
 * A call without an owner, or with a new number of arguments, is not for this code.
 * Spreading `arguments` here would make V8 build that object in every call.
 */
function checkCall(plan: Plan, { arity }: Shape): string {
  // If the code takes all that the stub passes on, it drops any more by not naming them.
  const isOtherCount = `arguments.length ${arity === plan.arity ? '<' : '!=='} ${arity}`;
  const isUnfit = arity === undefined ? 'owner == null' : `owner == null || ${isOtherCount}`;
  return `if (${isUnfit}) { ${leaveToEngine('Array.from(arguments)', 'collectionOf(plan, owner)')} }`;
}

function leaveToEngine(list: string, collection: string): string {
  return `list = ${list}; return dispatch(plan, owner, list, adapt(owner, list, ${collection}, limits));`;
}

function rejectOnThrow(code: string): string {
  return `try { ${code} } catch (error) { return Promise.reject(error); }`;
}

/** Take the targets, choose, call each and keep its result. `break calls` leads to the hand-over. */
function serve(member: Member, storage: Storage): string {
  const { plan, args } = member;
  const { take, forEach } = storage;
  return `
    ${take}
    ${plan.where ? forEach((slot) => choose(plan, slot)) : ''}
    ${plan.args ? forEach((slot) => makeOwnArgs(member, slot)) : ''}
    soFar = start(count, owner${plan.result.pipes ? `, ${args.given.array}[0]` : ''});
    nesting.depth = depth + 1;
    calls: {
      enough: try {
        ${forEach((slot) => ifChosen(plan, slot, callOne(member, slot)))}
      } catch (error) {
        nesting.depth = depth;
        ${plan.until ? 'if (index < 0) throw error;' : ''}
        outcome = new Failed(error);
        break calls;
      }
      nesting.depth = depth;
      ${giveResult(member, storage)}
    }
    nesting.depth = depth;
    list = ${args.given.array};
    return dispatch(plan, owner, list, handOver(${state('list', storage)}));`;
}

function choose({ missing }: Plan, { target, key }: Slot): string {
  const isChosen = isYes('where', `where.call(owner, ${target}, args, ${key})`);
  const test = missing === 'skip' ? `${isPresent(target)} && ${isChosen}` : isChosen;
  return `if (!(${test})) ${target} = rare.LEFT_OUT;`;
}

function ifChosen({ where }: Plan, { target }: Slot, step: string): string {
  return where ? `if (${target} !== LEFT_OUT) { ${step} }` : step;
}

function makeOwnArgs({ plan, args }: Member, slot: Slot): string {
  const { target, key, ownArgs } = slot;
  const make = `${ownArgs} = ${args.given.withCopy((copy) => `makeArgs.call(owner, ${copy}, ${target}, ${key})`)};`;
  const check = `if (!Array.isArray(${ownArgs})) checkArgs(plan, ${ownArgs});`;
  const isCalled = `${isPresent(target)}${plan.where ? ` && ${target} !== LEFT_OUT` : ''}`;
  return `if (${isCalled}) { ${make} ${check} } else ${ownArgs} = rare.NO_ARGS;`;
}

function callOne(member: Member, slot: Slot): string {
  const { hasMember, perform } = operation(member, slot);
  const tests = [needsPresenceTest(member) && isPresent(slot.target), hasMember].filter(Boolean);
  const keep = keepResult(member.plan, slot);
  const call = `outcome = ${perform}; ${keep}`;
  if (tests.length === 0) return `index = ${slot.index}; ${call}`;
  return `index = ${slot.index}; if (${tests.join(' && ')}) { ${call} } ${withoutMember(member.plan, keep)}`;
}

/** The same four operations as in `callTarget`, each as a test for the member and an expression. */
function operation({ plan, args }: Member, slot: Slot): { hasMember?: string; perform: string } {
  const { target, key } = slot;
  const list = args.forTarget(slot);
  const hasProperty = `to in Object(${target})`;
  switch (plan.operation) {
    case 'call':
      return {
        hasMember: `typeof (method = ${target}[to]) === 'function'`,
        perform: list.withItems((items) => `apply(method, ${target}, ${items})`),
      };
    case 'read':
      return { hasMember: `((answer = ${target}[to]) !== undefined || ${hasProperty})`, perform: 'answer' };
    case 'write':
      return {
        hasMember: plan.skipsWrite ? hasProperty : undefined,
        perform: `void (${target}[to] = ${list.array}[0])`,
      };
    case 'invoke':
      return { perform: list.withCopy((copy) => `invoke.call(owner, ${target}, ${copy}, ${key}, to)`) };
  }
}

/**
 * Testing every target for `null` can halve the speed, so it waits until one has been seen: using a member of
 * `null` throws, and `false` lacks the member. That fails for `invoke`, and for a name such as `toString`.
 */
function needsPresenceTest({ plan, shape }: Member): boolean {
  return shape.hasAbsent || plan.operation === 'invoke' || plan.to in Object(false);
}

function withoutMember({ missing }: Plan, keep: string): string {
  if (missing === 'skip') return '';
  return missing === 'throw'
    ? 'else { outcome = rare.MISSING; break calls; }'
    : `else { outcome = missing.value; ${keep} }`;
}

function keepResult({ async, mindsThenables, result, until }: Plan, { target, key }: Slot): string {
  if (async) return 'if (!isPlainPromise(outcome)) break calls; soFar[added++] = outcome;';
  const steps = [
    mindsThenables && 'if (isThenable(outcome)) break calls;',
    result.add && `soFar = add(soFar, outcome, ${key}, added++, ${target});`,
    result.pipes && 'if (outcome !== undefined) piped = outcome;',
    until && stopIfPassed(until),
    result.endsAt && 'if (endsAt(outcome)) break enough;',
  ];
  return steps.filter(Boolean).join('\n');
}

function stopIfPassed(until: unknown): string {
  // V8 does not inline `Boolean`, the commonest test.
  if (until === Boolean) return 'if (outcome) break enough;';
  // A negative index says that a throw came from `until`, and is no target's failure.
  return `index = -1; if (${isYes('until', 'until.call(owner, outcome)')}) break enough;`;
}

function giveResult({ plan, args }: Member, storage: Storage): string {
  if (plan.async) return `return waitInParallel(plan, ${state(args.given.array, storage)});`;
  return plan.result.end ? 'return end(soFar, added, owner);' : 'return soFar;';
}

function state(args: string, { lists }: Storage): string {
  return `{ owner, args: ${args}, limits, ${lists}, soFar, added, piped, index, outcome }`;
}

function isPresent(target: string): string {
  return `${target} !== undefined && ${target} !== null && ${target} !== false`;
}

function isYes(option: 'where' | 'until', call: string): string {
  return `((answer = ${call}) === true || (answer && checkAnswer(plan, '${option}', answer)))`;
}
