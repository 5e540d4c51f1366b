import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow.js';
import '@kitware/vtk.js/Rendering/OpenGL/Actor.js';
import '@kitware/vtk.js/Rendering/OpenGL/Camera.js';
import '@kitware/vtk.js/Rendering/OpenGL/PolyDataMapper.js';
import '@kitware/vtk.js/Rendering/OpenGL/Renderer.js';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js';
import { cellCount, cornerCount } from '../../mesh/data.js';
import type { ColourScale } from '../../output/field/colours.js';
import { contours } from '../../output/field/contours.js';
import type { Polygons } from '../../output/field/topology.js';
import type { Camera } from './camera.js';

/** A quantity to draw. */
export interface Drawing {
  grid: Polygons;
  outline: number[];
  /** At the nodes. */
  values: Float64Array;
  scale: ColourScale;
  /** Lines of x, y pairs. */
  sonic: Float64Array[];
  streamlines: Float64Array[];
  showContours: boolean;
  showMesh: boolean;
}

/** Layers from the back, each with the share of the flow's colour that it keeps: lines are darker shades of it. */
const BRIGHTNESS = { flow: 1, mesh: 0.5, contours: 0.68, streamlines: 0.3, sonic: 0, outline: 0.15 };
type Layer = keyof typeof BRIGHTNESS;

/** `connections` holds, for each polygon or line, its count of points and then the points. */
function polyData(
  pairs: ArrayLike<number>,
  bands: Float32Array,
  kind: 'polys' | 'lines',
  connections: number[],
): vtkPolyData {
  const points = new Float32Array(3 * bands.length);
  for (let point = 0; point < bands.length; point++) {
    points[3 * point] = pairs[2 * point];
    points[3 * point + 1] = pairs[2 * point + 1];
  }
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(points, 3);
  (kind === 'polys' ? data.getPolys() : data.getLines()).setData(Uint32Array.from(connections));
  data.getPointData().setScalars(vtkDataArray.newInstance({ name: 'band', values: bands }));
  return data;
}

function polygons({ cells }: Polygons): number[] {
  const connections: number[] = [];
  for (let cell = 0; cell < cellCount({ cells }); cell++) {
    const corners = cornerCount(cells, cell);
    connections.push(corners);
    for (let corner = 0; corner < corners; corner++) connections.push(cells[4 * cell + corner]);
  }
  return connections;
}

/** Each group of lines takes the colour of the band of its own number. */
function polylines(groups: Float64Array[][]): vtkPolyData {
  const pairs: number[] = [];
  const bands: number[] = [];
  const connections: number[] = [];
  for (const [band, lines] of groups.entries()) {
    for (const line of lines) {
      connections.push(line.length / 2);
      for (let i = 0; i < line.length; i += 2) {
        connections.push(bands.push(band + 0.5) - 1);
        pairs.push(line[i], line[i + 1]);
      }
    }
  }
  return polyData(pairs, Float32Array.from(bands), 'lines', connections);
}

/** The vtk.js pipeline. Values reach it counted in bands, so that faint sound survives single precision. */
export class Scene {
  private readonly renderer = vtkRenderer.newInstance({ background: [0.867, 0.89, 0.914] });
  private readonly window = vtkRenderWindow.newInstance();
  private readonly view = vtkOpenGLRenderWindow.newInstance();
  private readonly colours = vtkColorTransferFunction.newInstance();
  private readonly actors = new Map<string, vtkActor>();

  static readonly supported = (): boolean => document.createElement('canvas').getContext('webgl2') !== null;

  constructor(private readonly container: HTMLElement) {
    this.window.addRenderer(this.renderer);
    this.window.addView(this.view);
    this.view.setContainer(container);
    // Keeping the buffer lets the browser's own "Save image" work.
    this.view.get3DContext({ preserveDrawingBuffer: true, depth: true, alpha: false });
    for (const [depth, [layer, brightness]] of Object.entries(BRIGHTNESS).entries()) {
      const mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true, useLookupTableScalarRange: true });
      mapper.setLookupTable(this.colours);
      const actor = vtkActor.newInstance();
      actor.setMapper(mapper);
      actor.setPosition(0, 0, 0.1 * depth);
      actor.setVisibility(false);
      actor.getProperty().set({ ambient: brightness, diffuse: 0 });
      if (layer === 'mesh') actor.getProperty().setRepresentationToWireframe();
      if (layer === 'sonic') actor.getProperty().setLineWidth(2 * devicePixelRatio);
      this.renderer.addActor(actor);
      this.actors.set(layer, actor);
    }
  }

  draw(drawing: Drawing): void {
    const { grid, outline, values, scale } = drawing;
    this.colours.removeAllPoints();
    for (const [band, colour] of scale.colours.entries()) {
      const [red, green, blue] = colour.match(/\d+/g)!.map((byte) => Number(byte) / 255);
      for (const edge of [band, band + 0.999]) this.colours.addRGBPoint(edge, red, green, blue);
    }
    const bands = Float32Array.from(values, (value) => (value - scale.low) / scale.step);
    const flow = polyData(grid.nodes, bands, 'polys', polygons(grid));
    const sides = outline.flatMap((node, i) => (i % 2 === 0 ? [2, node] : [node]));
    this.set('flow', flow);
    this.set('mesh', drawing.showMesh && flow);
    this.set('contours', drawing.showContours && polylines(contours(grid, values, scale, [])));
    this.set('streamlines', polylines([drawing.streamlines]));
    this.set('sonic', polylines([drawing.sonic]));
    this.set('outline', polyData(grid.nodes, bands, 'lines', sides));
  }

  clear(): void {
    for (const actor of this.actors.values()) actor.setVisibility(false);
  }

  render({ centre: [x, y], chordsPerPixel }: Camera): void {
    const { clientWidth, clientHeight } = this.container;
    if (clientWidth * clientHeight === 0) return;
    this.view.setSize(Math.round(devicePixelRatio * clientWidth), Math.round(devicePixelRatio * clientHeight));
    const camera = this.renderer.getActiveCamera();
    camera.setParallelProjection(true);
    camera.setParallelScale((chordsPerPixel * clientHeight) / 2);
    camera.setPosition(x, y, 2);
    camera.setFocalPoint(x, y, 0);
    camera.setClippingRange(1, 3);
    this.window.render();
  }

  private set(layer: Layer, data: vtkPolyData | false): void {
    const actor = this.actors.get(layer)!;
    actor.setVisibility(data && data.getNumberOfPoints() > 0);
    if (data) actor.getMapper()!.setInputData(data);
  }
}
