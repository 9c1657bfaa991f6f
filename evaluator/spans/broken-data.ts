/** A line, record or request that cannot be read. The message is the reason alone: whoever catches it knows the place. */
export class BrokenData extends Error {
  override readonly name = 'BrokenData';
}
