/** Packages that keep what they know in a map keyed by the class. */
import { composite, multimethod } from 'forall-decorators';
import { Exclude, instanceToPlain } from 'class-transformer';
import { autoInjectable, container, singleton } from 'tsyringe';
import { usageError } from '../../support/helpers';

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
};

describe.each(Object.entries(spellings))('%s', (_, define) => {
  test("tsyringe's @singleton holds", () => {
    const Service = define();
    expect(container.resolve(Service).flush()).toEqual([1]);
    expect(container.resolve(Service)).toBe(container.resolve(Service));
  });

  test("class-transformer's @Exclude holds", () => {
    const service = new (define())();
    service.sinks = [];
    expect(instanceToPlain(service)).toEqual({ sinks: [] });
  });
});

test('a plain field keeps the token out too, or is refused', () => {
  const serialise = () => {
    @composite('sinks')
    class Service {
      sinks = [];
      @Exclude() token = 'secret';
      @multimethod flush!: () => unknown;
    }
    return instanceToPlain(new Service());
  };
  if (MODE.useDefineForClassFields) expect(serialise).toThrow(usageError(/^Service\.flush: .*declare flush/));
  else expect(serialise()).toEqual({ sinks: [] });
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

test("@composite's defaults hold below a decorator that returns a subclass, and are refused above it", () => {
  const words = ['up', 'down'];
  @autoInjectable()
  @composite('backends', { reverse: true })
  class Below {
    backends = words;
    @multimethod declare toUpperCase;
  }
  expect(new Below().toUpperCase()).toEqual(['DOWN', 'UP']);
  expect(() => {
    @composite('backends', { reverse: true })
    @autoInjectable()
    class Above {
      backends = words;
      @multimethod declare toUpperCase;
    }
    return Above;
  }).toThrow(usageError(/^Above: .*returned a subclass.*Put @composite directly above the class/));
});
