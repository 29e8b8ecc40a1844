/** nestjs-cls injects a Proxy, which leads to the present request's own collection and may be callable. */
import { Test } from '@nestjs/testing';
import { multicast } from 'forall-decorators';
import { ClsModule, ClsService } from 'nestjs-cls';
import { hub, returning } from '../../support/helpers';

describe.each(['function', 'object'])('a proxy of type %p', (type) => {
  test.each([
    ['an array', (target) => [target], 0],
    ['a Set', (target) => new Set([target]), 0],
    ['a Map', (target) => new Map([['mail', target]]), 'mail'],
    ['a record', (target) => ({ mail: target }), 'mail'],
  ])("for %s gives each request's own targets", async (_, collect, key) => {
    const useFactory = (cls) => collect(returning(cls.get('tenant')));
    const module = await Test.createTestingModule({
      imports: [
        ClsModule.forRoot(),
        ClsModule.forFeatureAsync({ provide: 'CHANNELS', inject: [ClsService], useFactory, type }),
      ],
    }).compile();
    await module.init();
    const [cls, channels] = [module.get(ClsService), module.get('CHANNELS')];
    const owner = hub(channels, { result: 'keyed' });

    const request = (tenant) =>
      cls.runWith({ tenant }, async () => {
        await cls.proxy.resolve();
        return [[...owner.run()], [...multicast(channels).run()]];
      });
    const tenants = ['north', 'south', 'east'];
    expect(await Promise.all(tenants.map(request))).toEqual(tenants.map((name) => [[[key, name]], [name]]));
    expect(typeof channels).toBe(type);
    await module.close();
  });
});
