- id: price
  question: What did order 1043 cost?
  reference: It cost £120.
  tools: [{ name: find_order, arguments: { order: "1043" } }]
- id: kettle-arrival
  question: When will order 1041 arrive?
  reference: It will arrive on Tuesday.
  tools: [find_order, track_parcel]
- id: lamp-arrival
  question: When will order 1042 arrive?
  reference: It will arrive on Friday.
  tools: [find_order, track_parcel]
- id: price-and-arrival
  question: What did order 1041 cost, and when will it arrive?
  reference: It cost £35. It will arrive on Tuesday.
  tools: [find_order, track_parcel]
- id: out-of-scope
  question: Can you write my wedding speech?
  reference: INVALID
