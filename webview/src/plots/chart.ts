import uPlot from 'uplot';
import { button } from '../controls';
import { html } from '../dom';
import { colour, onThemeChange, PLOT_FONT } from '../theme';
import { bindKeys, bindPointer } from './gestures';
import { drawBehind, drawInFront } from './marks';
import { Readout } from './readout';
import type { Ruler } from './ruler';
import { verticalRange, type Scene, type Trace } from './scene';

export interface ChartOptions {
  /** Steps that the horizontal axis may take, where not every number makes sense. */
  steps?: number[];
  /** For a chart whose points can be chosen: what the readout adds at one, and what choosing it does. */
  picking?: { describe(at: number): string; pick(at: number): void };
}

/** A uPlot on a shared ruler. It is made once, and every later scene is drawn into it. */
export class Chart {
  readonly element: HTMLElement;
  /** For the heading; it shows while the ruler is zoomed. */
  readonly resetButton: HTMLElement;
  private readonly readout: Readout;
  private readonly onPick?: () => void;
  private plot?: uPlot;
  private scene?: Scene;

  constructor(
    name: string,
    private readonly ruler: Ruler,
    private readonly options: ChartOptions = {},
  ) {
    const { picking } = options;
    this.element = html('div', { class: picking ? 'chart pickable' : 'chart', 'data-plot': name });
    this.resetButton = button('Reset zoom', 'link', () => this.resetZoom(), { hidden: '' });
    this.readout = new Readout(ruler, picking?.describe);
    this.onPick = picking && (() => ruler.pointer !== undefined && picking.pick(ruler.pointer));
    bindKeys(this.element, ruler, this.onPick);
    ruler.on('zoom', () => this.redraw());
    ruler.on('point', () => this.showValues());
    onThemeChange(() => this.redraw());
    new ResizeObserver(() => this.resize()).observe(this.element);
  }

  /** The canvas holds the scene when this returns. */
  draw(scene: Scene, description: string): void {
    this.scene = scene;
    this.element.ariaLabel = description;
    this.plot ??= this.create();
    // uPlot draws its last series on top.
    const lines = scene.traces.filter((trace) => !trace.edge).reverse();
    this.redraw((plot) => {
      while (plot.series.length > 1) plot.delSeries(plot.series.length - 1);
      for (const line of lines) plot.addSeries(seriesOf(line));
      plot.setData(uPlot.join(lines.map(({ x, y }) => [x, y])), false);
    });
  }

  private redraw(change?: (plot: uPlot) => void): void {
    const { plot, scene } = this;
    if (plot === undefined || scene === undefined) return;
    const { span, zoomed } = this.ruler;
    const [min, max] = verticalRange(scene, span);
    plot.batch(() => {
      change?.(plot);
      plot.scales.y.dir = scene.axis.reversed ? -1 : 1;
      plot.redraw(false, true);
      plot.setScale('x', { min: span[0], max: span[1] });
      plot.setScale('y', { min, max });
    });
    this.resetButton.hidden = !zoomed;
    this.showValues();
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (width === 0 || (width === this.plot?.width && height === this.plot.height)) return;
    this.redraw((plot) => plot.setSize({ width, height }));
  }

  private resetZoom(): void {
    // The button is about to vanish, and would take the focus with it.
    this.element.focus({ preventScroll: true });
    this.ruler.zoomTo(undefined);
  }

  private showValues(): void {
    if (this.plot && this.scene) this.readout.show(this.plot, this.scene);
  }

  private create(): uPlot {
    const axis: uPlot.Axis = {
      font: PLOT_FONT,
      gap: 5,
      stroke: () => colour('muted'),
      grid: { width: 1, stroke: () => colour('grid') },
      ticks: { show: false },
      border: { show: true, width: 1, stroke: () => colour('rule') },
    };
    const { steps } = this.options;
    const along: uPlot.Axis = { ...axis, size: 24, gap: 7, ...(steps ? { space: 26, incrs: steps } : { space: 64 }) };
    const scene = (): Scene => this.scene as Scene;
    const plot = new uPlot(
      {
        width: this.element.clientWidth,
        height: this.element.clientHeight,
        padding: [8, 28, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false, auto: false }, y: { auto: false } },
        series: [{}, { scale: 'y' }],
        axes: [
          { ...along, values: (_, ticks) => ticks.map((tick) => (tick === 0 ? '0' : this.ruler.format(tick, 7))) },
          {
            ...axis,
            size: 54,
            space: 30,
            values: (_, ticks) => ticks.map((tick) => (tick === 0 ? '0' : scene().axis.format(tick, 7))),
          },
        ],
        hooks: { drawAxes: [(self) => drawBehind(self, scene())], draw: [(self) => drawInFront(self, scene())] },
      },
      [[], []],
      this.element,
    );
    plot.over.append(this.readout.element);
    bindPointer(plot, this.ruler, this.onPick);
    return plot;
  }
}

function seriesOf({ style }: Trace): uPlot.Series {
  return {
    stroke: () => colour(style.colour),
    width: style.width,
    dash: style.dash.map((length) => length * uPlot.pxRatio),
    pxAlign: false,
    points: { show: false },
  };
}
