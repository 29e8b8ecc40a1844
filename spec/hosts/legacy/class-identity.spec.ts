/** Packages that keep what they know in a map keyed by the class. */
import { composite, multimethod } from 'forall-decorators';
import { Exclude, instanceToPlain } from 'class-transformer';
import { autoInjectable, container, singleton } from 'tsyringe';

const sinks = () => [{ flush: () => 1 }];

const spellings = {
  declare() {
    @composite('sinks')
    @singleton()
    class Service {
      sinks = sinks();
      @Exclude() token = 'secret';
      @multimethod declare flush;
    }
    return Service;
  },
  accessor() {
    @composite('sinks')
    @singleton()
    class Service {
      sinks = sinks();
      @Exclude() token = 'secret';
      @multimethod accessor flush;
    }
    return Service;
  },
  plain() {
    @composite('sinks')
    @singleton()
    class Service {
      sinks = sinks();
      @Exclude() token = 'secret';
      @multimethod flush!: () => unknown;
    }
    return Service;
  },
};

describe.each(Object.entries(spellings))('%s', (spelling, define) => {
  // The one spelling that needs a Proxy, and so has the costs that the docs list.
  const isSameClass = spelling !== 'plain' || !MODE.useDefineForClassFields;

  test(`tsyringe's @singleton ${isSameClass ? 'holds' : 'is lost'}`, () => {
    const Service = define();
    expect(container.resolve(Service).flush()).toEqual([1]);
    expect(container.resolve(Service) === container.resolve(Service)).toBe(isSameClass);
  });

  test(`class-transformer's @Exclude ${isSameClass ? 'holds' : 'is lost'}`, () => {
    const service = new (define())();
    service.sinks = [];
    expect(instanceToPlain(service).token).toBe(isSameClass ? undefined : 'secret');
  });
});

test('a @singleton above @composite holds for a plain field too', () => {
  @singleton()
  @composite('sinks')
  class Service {
    sinks = sinks();
    @multimethod flush!: () => unknown;
  }
  expect(container.resolve(Service)).toBe(container.resolve(Service));
});

test("a comment or a parameter in the constructor does not cost a declared field's class its @singleton", () => {
  const track = jest.fn();
  @composite('sinks')
  @singleton()
  class Service {
    sinks = [];
    @multimethod declare run;
    constructor(id = 1) {
      // Steps: open; run; close
      track(this, id);
    }
  }
  expect(container.resolve(Service)).toBe(container.resolve(Service));
  expect(track).toHaveBeenCalledTimes(1);
});

test("@composite's defaults hold below a decorator that returns a subclass, and are lost above it", () => {
  const words = ['up', 'down'];
  @autoInjectable()
  @composite('backends', { reverse: true })
  class Below {
    backends = words;
    @multimethod declare toUpperCase;
  }
  @composite('backends', { reverse: true })
  @autoInjectable()
  class Above {
    backends = words;
    @multimethod declare toUpperCase;
  }
  expect([new Below().toUpperCase(), new Above().toUpperCase()]).toEqual([
    ['DOWN', 'UP'],
    ['UP', 'DOWN'],
  ]);
});
