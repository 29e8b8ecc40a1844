import { applyDecorators, Controller, Get, Inject, Injectable, Module, UseGuards } from '@nestjs/common';
import { BadRequestException, SetMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { EventEmitter2, EventEmitterModule, OnEvent } from '@nestjs/event-emitter';
import { composite, forAll, multicast, multimethod } from 'forall-decorators';
import { sleep, usageError } from '../support/helpers';

@Injectable()
class Mail {
  log: string[] = [];
  send(text) {
    this.log.push(text);
    return 'mail';
  }
  status() {
    return 'up';
  }
  async close() {
    await sleep(20);
    this.log.push('closed');
  }
}

@Injectable()
class Chat extends Mail {
  send(text) {
    super.send(text);
    return 'chat';
  }
}

const channels = { provide: 'CHANNELS', useFactory: (...all) => all, inject: [Mail, Chat] };

@Injectable()
class NeedsKey {
  canActivate(context) {
    return context.switchToHttp().getRequest().headers.key === 'secret';
  }
}

let app;
afterEach(() => app?.close());

async function start({ providers = [], controllers = [] }) {
  @Module({
    imports: [EventEmitterModule.forRoot()],
    providers: [Mail, Chat, channels, ...providers],
    controllers,
  })
  class App {}
  app = await NestFactory.create(App, { logger: false, abortOnError: false, forceCloseConnections: true });
  await app.listen(0, '127.0.0.1');
}

const logs = () => [app.get(Mail).log, app.get(Chat).log];

async function get(path, headers = {}) {
  const response = await fetch(`${await app.getUrl()}/${path}`, { headers });
  return { status: response.status, body: await response.json() };
}

class WithChannels {
  constructor(@Inject('CHANNELS') readonly backends) {}
}

describe('a provider', () => {
  test('fans out to injected channels, in every spelling', async () => {
    @Injectable()
    @composite('channels')
    class Notifier {
      constructor(
        @Inject('CHANNELS') private readonly channels,
        readonly mail: Mail,
      ) {}
      @forAll('channels') send(text) {}
      @multimethod({ to: 'send' }) accessor viaAccessor;
      @multimethod({ to: 'send' }) declare viaDeclare;
      @multimethod({ to: 'send' }) declare viaField;
    }
    await start({ providers: [Notifier] });
    const notifier = app.get(Notifier);
    notifier.send('a');
    expect([notifier.viaAccessor('b'), notifier.viaDeclare('c'), notifier.viaField('d')]).toEqual(
      Array(3).fill(['mail', 'chat']),
    );
    expect(logs()).toEqual(Array(2).fill(['a', 'b', 'c', 'd']));
    expect(notifier.mail).toBe(app.get(Mail));
  });

  test('listens with @OnEvent above or below', async () => {
    @Injectable()
    class Listener extends WithChannels {
      @OnEvent('above') @forAll('backends', { to: 'send' }) above(text) {}
      @forAll('backends', { to: 'send' }) @OnEvent('below') below(text) {}
      @OnEvent('accessor') @multimethod({ to: 'send' }) accessor field;
    }
    await start({ providers: [Listener] });
    const events = ['above', 'below', 'accessor'];
    for (const name of events) app.get(EventEmitter2).emit(name, name);
    expect(logs()).toEqual([events, events]);
  });

  test('has its lifecycle hook awaited', async () => {
    @Injectable()
    class Closer extends WithChannels {
      @forAll('backends', { to: 'close' }) async onModuleDestroy() {}
    }
    await start({ providers: [Closer] });
    const seen = logs();
    await app.close();
    app = undefined;
    expect(seen).toEqual([['closed'], ['closed']]);
  });

  test.each([[['send']], [Mail], ['*']])('is injected into and from under methods: %p', async (methods) => {
    @composite('channels', { methods })
    @Injectable()
    class Notifier {
      constructor(@Inject('CHANNELS') private readonly channels) {}
    }
    @Injectable()
    class User {
      constructor(readonly notifier: Notifier) {}
    }
    await start({ providers: [Notifier, User] });
    expect(app.get(User).notifier.send('a')).toEqual(['mail', 'chat']);
  });

  test('may be a catch-all made by an async factory', async () => {
    @composite('backends', { methods: '*' })
    class Any extends WithChannels {}
    const provide = (token, make) => ({
      provide: token,
      useFactory: async (all) => make(all),
      inject: ['CHANNELS'],
    });
    await start({
      providers: [
        provide('any', (all) => new Any(all)),
        provide('many', multicast),
        provide('none', () => multicast([])),
      ],
    });
    expect(['any', 'many', 'none'].map((token) => [...app.get(token).send('a')])).toEqual([
      ['mail', 'chat'],
      ['mail', 'chat'],
      [],
    ]);
  });

  test("under '*' passes a lifecycle hook to a target that has had it from Nest too", async () => {
    const target = { onModuleInit: jest.fn() };
    @composite('parts', { methods: '*' })
    class Any {
      parts = [target];
    }
    await start({ providers: [Any, { provide: 'target', useValue: target }] });
    expect(target.onModuleInit).toHaveBeenCalledTimes(2);
  });
});

describe('a controller', () => {
  const status = { to: 'status', result: 'all' };

  @Controller()
  @composite('backends')
  class Routes extends WithChannels {
    @Get('above') @UseGuards(NeedsKey) @forAll('backends', status) above() {}
    @forAll('backends', status) @Get('below') @UseGuards(NeedsKey) below() {}
    @Get('around') @forAll('backends', status) @UseGuards(NeedsKey) around() {}
    @UseGuards(NeedsKey) @forAll('backends', status) @Get('reversed') reversed() {}
    @Get('accessor') @UseGuards(NeedsKey) @multimethod(status) accessor viaAccessor;
    @Get('declare') @UseGuards(NeedsKey) @multimethod(status) declare viaDeclare;
  }

  test.each(['above', 'below', 'around', 'reversed', 'accessor', 'declare'])(
    'keeps the route and the guard: %s',
    async (path) => {
      await start({ controllers: [Routes] });
      expect((await get(path)).status).toBe(403);
      expect(await get(path, { key: 'secret' })).toEqual({ status: 200, body: ['up', 'up'] });
    },
  );

  test.each([
    [
      'declare',
      () => {
        class A {
          @Get() @multimethod @UseGuards(NeedsKey) declare status;
        }
        return A;
      },
    ],
    [
      'field',
      () => {
        class A {
          @Get() @multimethod @UseGuards(NeedsKey) status!: () => unknown;
        }
        return A;
      },
    ],
    [
      'inside applyDecorators',
      () => {
        class A {
          @Get() @multimethod @applyDecorators(UseGuards(NeedsKey)) declare status;
        }
        return A;
      },
    ],
  ])('a guard below @multimethod is rejected with the right order: %s', (_, define) => {
    expect(define).toThrow(usageError(/^A\.status: .*move that decorator above @multimethod/));
  });

  test('a guard below a @multimethod accessor is rejected by Nest itself', () => {
    expect(() => {
      class A {
        @Get() @multimethod @UseGuards(NeedsKey) accessor status;
      }
      return A;
    }).toThrow(TypeError);
  });

  test('a route whose roles were set below @multimethod never runs, and runs with them above an accessor', async () => {
    const Admin = applyDecorators(SetMetadata('roles', ['admin']));
    const hasRole = { canActivate: (context) => !Reflect.getMetadata('roles', context.getHandler()) };
    @Controller()
    @UseGuards(hasRole)
    class Roles extends WithChannels {
      @Get('open') @multimethod(status) declare open;
      @Get('below') @multimethod(status) @Admin declare below;
      @Get('again') @multimethod(status) @Admin declare again;
      @Get('above') @Admin @multimethod(status) accessor above;
      @multimethod(status) declare noRoute;
    }
    await start({ controllers: [Roles] });
    const statuses = [];
    for (const path of ['open', 'below', 'below', 'again', 'above']) statuses.push((await get(path)).status);
    expect(statuses).toEqual([200, 500, 500, 500, 403]);
    expect(app.get(Roles).noRoute()).toEqual(['up', 'up']);
    expect(() => app.get(Roles).below()).toThrow(
      usageError(/^Roles\.below: .*"accessor".*above @multimethod/),
    );
  });

  test('a field that would hide the route is refused', () => {
    expect(() => {
      class Hidden extends WithChannels {
        @Get('hidden') @UseGuards(NeedsKey) @multimethod(status) field!: () => unknown;
      }
      return Hidden;
    }).toThrow(usageError(/^Hidden\.field: .*declare field/));
  });
});

test("one target's BadRequestException gives 400, and two at once give 500", async () => {
  const refusing = { check: () => Promise.reject(new BadRequestException()) };
  @Controller()
  class Checks {
    one = [refusing];
    two = [refusing, refusing];
    @Get('one') @forAll('one', { to: 'check' }) async checkOne() {}
    @Get('two') @forAll('two', { to: 'check' }) async checkTwo() {}
  }
  await start({ controllers: [Checks] });
  expect([(await get('one')).status, (await get('two')).status]).toEqual([400, 500]);
});
