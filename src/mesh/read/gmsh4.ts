import type { Scanner } from '../../text/scanner.js';
import { onePartition } from './draft.js';
import type { Fields } from './gmsh-fields.js';
import type { GmshModel } from './gmsh-model.js';

/** The sections of MSH 4.1 and, where `early`, of 4.0, which orders its fields otherwise and has `int` tags. */
export class Gmsh4Sections {
  private readonly tag: () => number;

  constructor(
    private readonly scanner: Scanner,
    private readonly fields: Fields,
    private readonly model: GmshModel,
    private readonly early: boolean,
  ) {
    this.tag = early ? fields.int : fields.size;
  }

  readEntities(partitioned: boolean): void {
    const { fields } = this;
    const partitions = partitioned ? fields.size() : 0;
    const present = new Set<number>();
    if (partitioned) this.skip(2 * fields.size(), fields.int); // Ghost entities and their partitions.
    [fields.size(), fields.size(), fields.size(), fields.size()].forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const entity = fields.int();
        const [parentDimension] = partitioned ? [fields.int(), fields.int()] : [dimension];
        const owners = partitioned ? this.readList() : [];
        if (dimension >= 2 && owners.length === 1) present.add(owners[0]);
        this.skip(dimension === 0 && !this.early ? 3 : 6, fields.real); // The position or the bounding box.
        // A group's sign gives a direction. A cut between partitions inherits groups that are not of its dimension.
        const groups = this.readList().map(Math.abs);
        this.model.entityGroups[dimension].set(entity, parentDimension === dimension ? [...new Set(groups)] : []);
        if (dimension > 0) this.readList();
      }
    });
    if (present.size < partitions)
      throw onePartition(this.scanner.file, `it holds ${present.size} of ${partitions} parts`);
  }

  readNodes(): void {
    const { fields, model } = this;
    const [blocks, total] = this.readSectionHeader();
    model.reserveNodes(total);
    const { tags, points } = model;
    this.forEachBlock(blocks, total, (dimension, _, parametric, first, end) => {
      if (!this.early) for (let node = first; node < end; node++) tags[node] = this.tag();
      for (let node = first; node < end; node++) {
        if (this.early) tags[node] = this.tag();
        for (let axis = 0; axis < 3; axis++) points[3 * node + axis] = fields.real();
        if (parametric) this.skip(dimension, fields.real);
      }
    });
    model.indexNodes();
  }

  readElements(): void {
    const { fields, model } = this;
    const [blocks, total] = this.readSectionHeader();
    model.reserveElements(total);
    this.forEachBlock(blocks, total, (dimension, entity, type, first, end) => {
      const shape = model.shapeOf(type);
      const groups = model.entityGroups[dimension]?.get(entity) ?? [];
      for (let element = first; element < end; element++) {
        const position = fields.position();
        this.tag();
        model.readElement(shape, entity, groups, position, this.tag);
      }
    });
  }

  private readSectionHeader(): [blocks: number, total: number] {
    const header: [number, number] = [this.fields.size(), this.fields.size()];
    if (!this.early) this.skip(2, this.fields.size); // The least and greatest tag.
    return header;
  }

  /** `kind` is the element type, or for nodes whether they carry parametric coordinates. */
  private forEachBlock(
    blocks: number,
    total: number,
    read: (dimension: number, entity: number, kind: number, first: number, end: number) => void,
  ): void {
    const { fields } = this;
    const miscount = (sum: number): Error =>
      this.scanner.error(
        `this section’s header gives ${total} entries, but its blocks so far list ${sum}`,
        'Export the mesh again',
      );
    let first = 0;
    for (let block = 0; block < blocks; block++) {
      const owner = [fields.int(), fields.int()];
      const [dimension, entity] = this.early ? owner.reverse() : owner;
      const [kind, count] = [fields.int(), fields.size()];
      if (count < 0 || first + count > total) throw miscount(first + count);
      read(dimension, entity, kind, first, (first += count));
    }
    if (first < total) throw miscount(first);
  }

  private readList(): number[] {
    const list: number[] = [];
    for (let left = this.fields.size(); left > 0; left--) list.push(this.fields.int());
    return list;
  }

  private skip(count: number, read: () => number): void {
    for (let i = 0; i < count; i++) read();
  }
}
