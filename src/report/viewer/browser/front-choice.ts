/** Lets the reader choose a point of the front's chart: by a click near it, or with the slider below it. */
export function offerFront(chart: Element, slider: HTMLInputElement, choose: (index: number) => void): void {
  const marks = [...chart.querySelectorAll('circle')];
  const mark = (index: number): void => {
    for (const [k, each] of marks.entries()) each.classList.toggle('chosen', k === index);
    slider.value = String(index);
  };
  const take = (index: number): void => {
    mark(index);
    choose(index);
  };
  chart.addEventListener('click', (event) => {
    const { clientX, clientY } = event as MouseEvent;
    const distances = marks.map((each) => {
      const { x, y, width, height } = each.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    take(distances.indexOf(Math.min(...distances)));
  });
  slider.addEventListener('input', () => take(slider.valueAsNumber));
  mark(slider.valueAsNumber);
}
