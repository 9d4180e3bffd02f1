import { execFileSync, spawnSync } from 'node:child_process';

const has = (program: string, ...args: string[]) => spawnSync(program, args).status === 0;

export const hasPoppler = has('pdftohtml', '-v');
export const hasLatex = hasPoppler && has('kpsewhich', 'IEEEtran.cls', 'llncs.cls', 'booktabs.sty');
export const hasAcmart =
  hasLatex && has('kpsewhich', 'acmart.cls', 'xstring.sty', 'totpages.sty', 'lmodern.sty');

/** pdftohtml rounds to whole units at this zoom, which is its largest, so lengths are exact to a sixth of a point. */
const ZOOM = 3;

/** The pages of a PDF with each piece of their text. Sizes and positions are in TeX points. */
export function readPdf(path: string) {
  const xml = execFileSync('pdftohtml', ['-xml', '-stdout', '-i', '-zoom', String(ZOOM), path], {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  const points = (tag: string, name: string) =>
    (Number(new RegExp(` ${name}="(.*?)"`).exec(tag)?.[1]) / ZOOM) * (72.27 / 72);
  const sizes = new Map(
    [...xml.matchAll(/<fontspec id="(\d+)".*/g)].map(([tag, id]) => [id, points(tag, 'size')]),
  );
  return xml
    .split(/(?=<page )/)
    .slice(1)
    .map((page) => ({
      width: points(page, 'width'),
      height: points(page, 'height'),
      texts: [...page.matchAll(/<text .*?font="(\d+)">(.*)<\/text>/g)].map(([tag, font, content]) => ({
        text: content
          .replace(/<.*?>/g, '')
          .replace(/&(lt|gt|amp);/g, (_, name) => ({ lt: '<', gt: '>' })[name] ?? '&'),
        size: sizes.get(font) as number,
        left: points(tag, 'left'),
        top: points(tag, 'top'),
        right: points(tag, 'left') + points(tag, 'width'),
        bottom: points(tag, 'top') + points(tag, 'height'),
      })),
    }));
}

/** Compiles `paper.tex` in the folder, or throws with LaTeX's output. */
export function compilePaper(folder: string) {
  const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, max_print_line: '1000' } } as const;
  const { status, stdout } = spawnSync(
    'pdflatex',
    ['-halt-on-error', '-no-shell-escape', 'paper.tex'],
    options,
  );
  if (status !== 0) throw new Error(stdout.slice(-2000));
  return { log: stdout, pages: readPdf(`${folder}/paper.pdf`) };
}
