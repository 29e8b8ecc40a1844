import {
  applyDecorators,
  Controller,
  Get,
  Inject,
  Module,
  Param,
  ParseIntPipe,
  Query,
  UseFilters,
  UseGuards,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { composite, multicast, multimethod } from 'forall-decorators';

let app;
afterEach(() => app?.close());

async function start({ providers = [], controllers = [] }) {
  @Module({ providers, controllers })
  class App {}
  app = await NestFactory.create(App, { logger: false, abortOnError: false, forceCloseConnections: true });
  await app.listen(0, '127.0.0.1');
}

describe('a controller with @composite and a @multimethod field', () => {
  const backends = { provide: 'BACKENDS', useValue: [{ status: () => 'up' }] };

  class Paged {
    @Get('page/list') page(@Query('size', ParseIntPipe) size) {
      return { size };
    }
  }

  @composite('backends')
  @Controller('declare')
  class Declared extends Paged {
    @Inject('BACKENDS') backends;
    @multimethod declare status;
    @Get(':id') one(@Param('id', ParseIntPipe) id) {
      return { id, status: this.status() };
    }
  }

  @composite('backends')
  @Controller('accessor')
  class WithAccessor extends Paged {
    @Inject('BACKENDS') backends;
    @multimethod accessor status;
    @Get(':id') one(@Param('id', ParseIntPipe) id) {
      return { id, status: this.status() };
    }
  }

  test.each(['declare', 'accessor'])(
    "keeps its routes' parameters and their validation: %s",
    async (path) => {
      await start({ providers: [backends], controllers: [Declared, WithAccessor] });
      const get = async (rest) => fetch(`${await app.getUrl()}/${path}/${rest}`);
      expect(await (await get('7')).json()).toEqual({ id: 7, status: ['up'] });
      expect((await get('abc')).status).toBe(400);
      expect(await (await get('page/list?size=3')).json()).toEqual({ size: 3 });
    },
  );
});

describe("a target's lifecycle hook", () => {
  class Channel {
    starts = 0;
    onModuleInit() {
      this.starts++;
    }
    send() {}
  }

  const forwarding = (methods) => (channels) => {
    @composite('channels', { methods })
    class Channels {
      channels = channels;
    }
    return new Channels();
  };

  const provide = (make, channels) =>
    start({
      providers: [
        { provide: 'channel', useValue: channels[0] },
        { provide: 'all', useValue: make(channels) },
      ],
    });

  test.each([
    ['twice through a multicast', multicast, 2],
    ['twice under methods: Class', forwarding(Channel), 2],
    ['once when the methods are listed', forwarding(['send']), 1],
  ])('runs %s', async (_, make, starts) => {
    const channel = new Channel();
    await provide(make, [channel]);
    expect(channel.starts).toBe(starts);
  });

  test.each([
    ['a multicast', multicast],
    ['methods: Class', forwarding(Channel)],
  ])('that another target lacks stops the boot under %s', async (_, make) => {
    await expect(provide(make, [new Channel(), { send() {} }])).rejects.toThrow(
      'has no method "onModuleInit"',
    );
  });
});

describe.each([UseGuards, UseInterceptors, UsePipes, UseFilters])('%p within applyDecorators', (use) => {
  const decorator = applyDecorators(use(class Some {}));

  test('below a declared @multimethod is refused', () => {
    expect(() => {
      class Service {
        @multimethod @decorator declare run;
      }
      return Service;
    }).toThrow(/^Service.run: a decorator below @multimethod took the field for a class/);
  });

  test('on the class is no obstacle to a static @multimethod', () => {
    @decorator
    class Service {
      static backends = [{ run: () => 1 }];
    }
    expect(multimethod(Service, 'run').value.call(Service)).toEqual([1]);
  });
});
