/**
 * Starts a one-node Slurm of this user's on loopback, with a munge key, ports and files of its own,
 * for trying `thieflab submit`. Whatever the host has, its node has two cores of two hyperthreads each.
 * It prints the line that points a shell at it, and runs until Ctrl-C.
 */
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 40_000;

const folder = mkdtempSync(join(tmpdir(), 'thieflab-slurm-'));
const at = (name: string): string => join(folder, name);
const env = { ...process.env, SLURM_CONF: at('slurm.conf'), PATH: `${process.env.PATH}:/usr/sbin` };
const daemons: ChildProcess[] = [];
let log = '';

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration([controllerPort, nodePort]: number[]): string {
  const { username } = userInfo();
  return `ClusterName=thieflab
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
AuthInfo=socket=${at('munge.socket')}
StateSaveLocation=${at('state')}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 Sockets=1 CoresPerSocket=2 ThreadsPerCore=2 RealMemory=4096
PartitionName=main Nodes=localhost Default=YES State=UP
`;
}

function start(program: string, ...args: string[]): void {
  // In a group of its own, so that Ctrl-C reaches this script alone and the jobs can be ended first.
  const daemon = spawn(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'], detached: true });
  daemon.on('error', () => {
    log += `${program} was not found. On Debian: apt-get install slurmctld slurmd slurm-client munge\n`;
  });
  daemon.stderr.on('data', (text) => {
    log = `${log}${text}`.slice(-4000);
  });
  daemons.push(daemon);
}

function ask(program: string, ...args: string[]): string {
  return spawnSync(program, args, { env, encoding: 'utf8', timeout: 5000 }).stdout?.trim() ?? '';
}

function isRunning({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode === null && signalCode === null;
}

async function until(holds: () => boolean): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  do {
    await sleep(200);
    if (!daemons.every(isRunning) || Date.now() > deadline)
      throw new Error(`Slurm is not answering:\n${log}`);
  } while (!holds());
}

async function serve(): Promise<void> {
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  // munged wants a socket that all can reach, and a key that none can read.
  chmodSync(folder, 0o755);
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(at('slurm.conf'), configuration(await freePorts(2)));
  const files = ['key', 'pid', 'seed'].map((file) => `--${file}-file=${at(`munge.${file}`)}`);
  start('munged', '--foreground', `--socket=${at('munge.socket')}`, ...files);
  await until(() => existsSync(at('munge.socket')));
  start('slurmctld', '-D');
  start('slurmd', '-D', '-N', 'localhost');
  await until(() => ask('sinfo', '--noheader', '--format=%T') === 'idle');
  console.log(`export SLURM_CONF=${env.SLURM_CONF}`);
  await stopped;
  ask('scancel', '--partition=main');
  await until(() => ask('squeue', '--noheader') === '');
}

try {
  await serve();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  for (const daemon of daemons.filter(isRunning).reverse()) {
    daemon.kill();
    await once(daemon, 'exit');
  }
  rmSync(folder, { recursive: true, force: true });
}
