/**
 * The proxy that the environment sets for a URL, by curl's variables, or null for a direct connection.
 * (undici's own reader of them prints a warning to the user, and wants a scheme where curl does not.)
 */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv = process.env): string | null {
  const variable = (name: string): string | undefined => env[name] || env[name.toUpperCase()];
  const proxy = variable(`${url.protocol.slice(0, -1)}_proxy`) || variable('all_proxy');
  const exceptions = (variable('no_proxy') ?? '').toLowerCase().split(/[\s,]+/);
  if (!proxy || exceptions.some((exception) => covers(exception, url))) return null;
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}

/** An entry of NO_PROXY is `*`, or a host with all its subdomains, with or without a port. */
function covers(exception: string, { hostname, port, protocol }: URL): boolean {
  if (exception === '*') return true;
  const domain = exception.replace(/^\*?\./, '');
  const hostWithPort = `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`;
  const spellings = [hostname, hostname.replace(/^\[|\]$/g, ''), hostWithPort];
  return domain !== '' && spellings.some((host) => host === domain || host.endsWith(`.${domain}`));
}

/** A URL as a message may show it. */
export function withoutPassword(url: string): string {
  return url.replace(/^(\w+:\/\/)[^/]*@/, '$1');
}
