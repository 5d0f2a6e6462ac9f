import { show } from 'ngx-mock-api/internal';
import type { Exchange } from './exchange';
import type { Layers } from './layers';
import type { RealPattern, RealPatterns } from './real-patterns';
import { exceptionFor } from './refuse-below';
import type { Step } from './steps';

/** What the steps read of their server. */
interface Deciding {
  readonly layers: Layers;
  /** Absent where the option is ignored. */
  readonly real?: RealPatterns;
}

/** They lead what the option `real` matches past the usual mocks, and tell of a call that only seems to be real. */
export function realSteps(server: Deciding): Step[] {
  const onRequest = (exchange: Exchange): Exchange => {
    const deciding = decidingFor(exchange, server.real);
    if (!deciding?.isReal) return exchange;
    return { ...exchange, realBy: deciding.name, bypassed: server.layers.standing };
  };
  const onEnd = (exchange: Exchange): void => {
    const { call, steer, log } = exchange;
    const isByUsualMock = call.outcome === 'mocked' && !call.realHeads.length && !steer && !server.layers.isSteered;
    if (!server.real || !isByUsualMock || decidingFor(exchange, server.real)) return;
    const advice = adviceOnOrigin(exchange, server.real) ?? adviceOnException(exchange);
    if (!advice) return;
    call.note(advice);
    log.warnOnce(advice);
  };
  return [
    { stage: 'rules', onRequest },
    { stage: 'listening', onEnd },
  ];
}

function decidingFor({ call: { request }, caller }: Exchange, real: RealPatterns | undefined): RealPattern | undefined {
  return real?.decidingFor(request.method, request.address, caller.site.baseUrl);
}

function adviceOnOrigin({ call: { request }, caller }: Exchange, real: RealPatterns): string | undefined {
  const { href, origin, segments, url } = request.address;
  const elsewhere = real.decidingFor(
    request.method,
    { href, origin, segments, url, isAnyOrigin: true },
    caller.site.baseUrl,
  );
  if (!elsewhere?.isReal || !elsewhere.pattern.startsWith('/')) return undefined;
  return `${show(elsewhere.name)} in "real" means the app's own origin, so calls to ${origin} stay mocked. Write ${origin}${elsewhere.pattern} there, or the same with "!" if they are to stay so.`;
}

function adviceOnException({ call, caller, onUnhandled }: Exchange): string | undefined {
  const exception = exceptionFor(onUnhandled, call.request.address, caller.site.baseUrl);
  if (exception === undefined) return undefined;
  const pattern = `${exception.replace(/\/$/, '')}/**`;
  return `Calls below ${exception} are mocked: "except" of refuseBelow lets through only what no mock answers. To have the real server answer them, give the config real: [${show(pattern)}]. If they are to stay mocked, write ${show(`!${pattern}`)} there.`;
}
