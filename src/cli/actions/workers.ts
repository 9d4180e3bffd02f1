import { chooseWorkers as choose } from '../../experiment/machine.js';
import { warn } from '../printing/exit.js';

export function chooseWorkers(asked: number | undefined): number {
  return choose(asked, warn);
}
