export const ENGLISH_GENERAL_WORDS = `able access according account achieve act action activity actual actually add additional
  address affect allow alternative alternatively always amount answer appear apply approach appropriate area ask aspect
  associated assume available aware back base basic basically become begin believe benefit best better big bring call
  carefully case cause certain certainly change check choose clear clearly click come common commonly complete completely
  concern condition consider consist contain context continue correct create crucial current currently deal define
  definitely depend describe desired detail determine develop difference different directly discuss document easily easy
  effect effective element emphasise emphasize end enjoy enough ensure entire entitled especially essential essentially
  eventually exact exactly example exist expect experience explain extra fact factor far feature feel few finally find fine
  focus follow form fully function further general generally get give go goal good great handle happen help helpful
  highlight highly hold idea ideal identify immediately impact important improve include indicate individual information
  initially instance interesting involve issue item key kind know large lastly lead learn let level likely list
  little locate long look lot main mainly maintain major make manner matter maybe mean mention method mostly multiple
  name necessary need new next normal normally note now number numerous occur offer often option overall part
  particular particularly passage people perform perhaps period person place play point policy possible possibly potential
  potentially prefer present primarily primary probably problem process produce proper properly provide purpose put
  question quickly range reach reason receive recommend refer related relevant remember represent require respectively
  result right role say see seem serve set several show significant significantly similar similarly simple simply
  situation slightly sometimes sort source specific specifically start state step subject successfully suggest suitable
  summary support sure take tell tend term text thing think time together topic total try turn type typical typically
  ultimately understand unfortunately use useful usually value variety various vary want way whole wide widely wish work worth`;

export const ENGLISH_SYNONYMS = `get got gotten receive obtain acquire earn accrue entitled, give gave given provide offer supply grant
  buy bought purchase, sell sold, make made create produce manufacture, build built construct erect, write wrote written author
  take took taken, go went gone, come came, see saw seen view, find found discover, know knew known, say said tell told
  send sent submit, keep kept retain store preserve, hold held, bring brought, run ran, meet met, teach taught, speak spoke spoken talk
  eat ate eaten, drink drank drunk, sing sang sung singer, fly flew flown flight, drive drove driven, wear wore worn, break broke broken
  choose chose chosen select pick, think thought, catch caught, spend spent, steal stole stolen theft, freeze froze frozen
  child children kid, foot feet, tooth teeth, mouse mice, person people individual, die died death dead passed_away, born birth
  employee staff worker personnel colleague, manager supervisor boss, customer client shopper, guest visitor, student pupil
  company firm business organisation organization employer corporation, doctor physician gp, lawyer attorney solicitor
  vacation holiday pto time_off annual_leave days_off, salary wage, sick ill illness sickness unwell, disease disorder
  refund reimburse reimbursement repay money_back, cost price fee charge fare, discount rebate, invoice bill
  ship delivery deliver dispatch postage, package parcel, return send_back sent_back, replace replacement exchange swap
  cancel cancellation terminate call_off, book reserve reservation, receipt proof_of_purchase, previous former prior
  approve approval authorise authorize sign_off consent
  notify inform alert notice notification, contact reach_out get_in_touch, phone telephone call ring, mobile cellphone smartphone
  email e_mail, website site webpage, app application, laptop notebook, computer pc, login log_in sign_in signin log_on
  logout log_out sign_out, register sign_up signup enrol enroll enrolment enrollment, password passphrase, click press tap
  delete remove erase wipe, change modify alter edit adjust amend, fix repair mend resolve, restart reboot, set_up setup configure
  check verify confirm inspect, error fault defect bug faulty defective, problem issue trouble, help assist assistance aid
  show display, use utilise utilize, need require necessary mandatory compulsory obligatory, ask request, try attempt
  remote remotely from_home telework, carry_over roll_over carry_forward rollover carryover carried_over rolled_over rolls_over carries_over
  warranty guarantee, contract agreement, rule regulation, id identification identity, photo photograph picture image
  car vehicle automobile, bike bicycle, plane aircraft airplane aeroplane, luggage baggage bag suitcase, trip journey travel
  home house residence, apartment flat, shop retailer, film movie, song tune, meal food, medicine medication drug, tablet pill
  rubbish trash garbage, lift elevator, petrol gasoline, autumn, sea ocean, mountain mount mt, street st, road rd, avenue ave
  town city, country nation, world globe earth, usa united_states united_states_of_america america, uk united_kingdom britain great_britain
  england english, scotland scottish, wales welsh, ireland irish, france french, spain spanish, portugal portuguese, italy italian
  netherlands dutch holland, denmark danish, norway norwegian, sweden swedish, finland finnish, greece greek
  switzerland swiss, belgium belgian, china chinese, japan japanese, canada canadian, mexico mexican, europe european
  eu european_union, tv television, co2 carbon_dioxide, ceo chief_executive chief_executive_officer, hr human_resources
  big large huge, small little tiny, fast quick rapid quickly, easy simple, difficult, main primary principal chief
  usually typically normally generally commonly, often frequently, immediately instantly right_away straight_away at_once
  enough sufficient, whole entire, extra additional, correct accurate, harm damage, danger hazard risk, protect shield guard safeguard
  happen occur, stop halt cease discontinue, locate situate, establish founded founder, invent devise, convert transform
  connect link attach, contain comprise, absorb take_in soak_up, release emit give_off, join, colour color, centre center
  licence license, programme program, grey gray, metre, organise organize arrange
  bc bce, noon midday, ancient, wife husband spouse, father dad, mother mum mom, job occupation, tax taxation, rent lease, heat warm preheat, fridge refrigerator refrigerate`;

export const ENGLISH_CONTRASTS = `increase rise rose risen raise grow grew grown boost climb go_up went_up goes_up, decrease fall fell fallen drop reduce reduction decline shrink cut lowers lowered go_down went_down goes_down
  before prior_to ahead_of in_advance beforehand, after afterwards
  maximum max at_most up_to no_more_than not_more_than cap capped limit, minimum min at_least no_less_than no_fewer_than
  more_than greater_than above exceed, less_than fewer_than below
  higher, lower
  highest, lowest
  faster quicker, slower
  longer, shorter
  larger bigger, smaller
  largest biggest, smallest
  longest, shortest
  oldest, youngest newest
  fastest, slowest
  first, last final
  full fully, partial partially partly
  older, younger
  earlier, later
  better, worse
  cheaper, more_expensive dearer
  open opens, close closed shut
  start begin began begun commence, end finish conclude
  enable activate turn_on switch_on turned_on switched_on, disable deactivate turn_off switch_off turned_off switched_off
  win won winner, loser
  profit, loss
  import, export
  upload, download
  public, private
  buyer, seller
  landlord, tenant
  sender, recipient
  inner, outer
  internal, external
  indoor indoors, outdoor outdoors
  domestic, international abroad overseas
  positive, negative
  hot, cold
  wet, dry
  male man men, female woman women
  full_time, part_time
  automatic automatically, manual manually
  permanent permanently, temporary temporarily
  morning, afternoon, evening
  summer, winter
  north northern, south southern, east eastern, west western
  clockwise, anticlockwise counterclockwise
  red, green, blue, yellow, black, white, purple, pink, brown`;

export const ENGLISH_DENIALS = `allow permit permission welcome able possible, prohibit forbid forbidden ban banned disallow barred unable impossible off_limits
  include cover coverage, exclude
  accept, reject refuse deny
  need, optional unnecessary voluntary
  cost, free_of_charge for_free complimentary
  pay paid payment, unpaid
  eligible qualify, ineligible
  valid, invalid void
  legal lawful, illegal unlawful
  direct, indirect
  active, inactive
  correct, incorrect wrong
  complete, incomplete
  compatible, incompatible
  enough, insufficient
  safe, unsafe dangerous
  agree, disagree
  connect, disconnect
  succeed success successful, failed failure unsuccessful
  available in_stock, unavailable out_of_stock sold_out
  limited, unlimited`;
