/** A name with a dot is one name. */
import { composite, forAll, forwarded, multimethod } from 'forall-decorators';

interface Client {
  chat: { completions: { create(text: string): string } };
  'v1.ping'(): void;
}

export class Gateway {
  private clients: Client[] = [];
  private callable: (Client & (() => void))[] = [];

  @forAll('clients', { to: 'v1.ping' }) ping(): void {}
  @forAll('clients', { result: 'all', invoke: (client, [text]) => client.chat.completions.create(text) }) ask(text: string): string[] { return forwarded(text); }

  // error: no member 'chat.completions.create': 'to' is one name, not a path: reach a nested member with the option 'invoke'"
  @forAll('clients', { to: 'chat.completions.create' }) create(text: string): void {}
  // error: 'to' is one name, not a path: .* 'invoke'"
  @multimethod('clients', { to: 'chat.completions.create', missing: 'optional' }) accessor optional!: (text: string) => void;
  // error: 'to' is one name, not a path: .* 'invoke'"
  @forAll('callable', { to: 'chat.completions.create' }) onFunctions(text: string): void {}
}

// error: 'to' is one name, not a path: .* 'invoke'"
@composite('clients', { methods: ['create'], to: 'chat.completions.create' })
export class Methods { clients: Client[] = []; }

// error: no member 'chat.completions': that is one name, not a path
@composite('clients', { properties: ['chat.completions'] })
export class Properties { clients: Client[] = []; }
