import { tool } from '@langchain/core/tools';
import { z } from 'zod';

const ORDERS = new Map([
  ['1041', 'Order 1041 is a blue kettle and cost £35. It was sent as parcel PX-77.'],
  ['1042', 'Order 1042 is a desk lamp and cost £48. It was sent as parcel px-91.'],
  ['1043', 'Order 1043 is a wool rug and cost £120. It is still being packed.'],
]);

const PARCELS = new Map([
  ['PX-77', 'Parcel PX-77 will arrive on Tuesday.'],
  ['PX-91', 'Parcel PX-91 will arrive on Friday.'],
]);

const findOrder = tool(({ order }) => ORDERS.get(order) ?? `There is no order ${order}.`, {
  name: 'find_order',
  description: 'Tells what an order holds, what it cost and which parcel it is in.',
  schema: z.object({ order: z.string() }),
});

const trackParcel = tool(
  ({ parcel }) => {
    // The fault: one warehouse writes its codes in lower case.
    const status = PARCELS.get(parcel);
    if (!status) throw new Error(`The carrier knows no parcel ${parcel}.`);
    return status;
  },
  { name: 'track_parcel', description: 'Tells when a parcel will arrive.', schema: z.object({ parcel: z.string() }) },
);

export const tools = [findOrder, trackParcel];
