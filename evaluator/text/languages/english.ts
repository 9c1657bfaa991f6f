import { ENGLISH_CONTRASTS, ENGLISH_DENIALS, ENGLISH_GENERAL_WORDS, ENGLISH_SYNONYMS } from './english-meanings.js';
import type { Language } from './language.js';

export const english: Language = {
  name: 'English',
  functionWords: `or a an the of to in on at by for with from as into onto upon about via per through across along among
    between around during off out up down is are was were be been being am do does did done doing have has had having
    will would can could may might shall should must ought it its itself this that these those there here i me my mine
    myself you your yours yourself he him his himself she her hers herself we us our ours they them their theirs
    themselves what whom whose how why also then too very just quite rather really such some any each every all both
    either other others another own same still even already again ever yet thus hence therefore moreover furthermore
    additionally s t d m ll re ve etc eg ie mr mrs ms dr please yes yeah ok okay well oh like approximately roughly nearly almost
    not_only not_just no_matter no_doubt no_problem no_worries whether_or_not or_not one_of no_one_else in_order_to
    in_addition as_a_result for_example for_instance such_as on_the_other_hand in_other_words in_summary in_conclusion
    in_general in_fact of_course at_all due_to according_to based_on regarding as_many_as as_much_as whether something anything someone
    anyone everyone everything whatever whenever much many else`,
  generalWords: ENGLISH_GENERAL_WORDS,
  negations: `not no never none nor neither cannot nobody nothing nowhere no_longer no_one can't won't don't doesn't didn't
    isn't aren't wasn't weren't hasn't haven't n't hadn't shouldn't wouldn't couldn't mustn't needn't dont doesnt didnt isnt cant`,
  qualifiers: `only unless until till except without than if instead rather_than outside beyond within over under less_than
    more_than before after avoid prevent fail lack stop refrain rarely hardly false null free once provided_that
    as_long_as lose lost expire forfeit exempt waive keep remain stay alone solely exclusively other_than`,
  and: 'and plus as_well_as along_with together_with &',
  but: 'but however although though whereas while',
  links: 'because since so which who where when',
  yes: 'yes yeah yep true',
  no: 'no nope false',
  numbers: `zero=0 one=1 two=2 three=3 four=4 five=5 six=6 seven=7 eight=8 nine=9 ten=10 eleven=11 twelve=12 thirteen=13
    fourteen=14 fifteen=15 sixteen=16 seventeen=17 eighteen=18 nineteen=19 twenty=20 thirty=30 forty=40 fifty=50 sixty=60
    seventy=70 eighty=80 ninety=90 dozen=x12 hundred=x100 thousand=x1e3 million=x1e6 billion=x1e9 bn=x1e9 trillion=x1e12
    first=1 second=2 third=3 fourth=4 fifth=5 sixth=6 seventh=7 eighth=8 ninth=9 tenth=10 eleventh=11 twelfth=12
    thirteenth=13 fourteenth=14 fifteenth=15 sixteenth=16 seventeenth=17 eighteenth=18 nineteenth=19 twentieth=20
    thirtieth=30 twice=2 half=0.5 and_a_half=0.5 half_an=0.5 half_a=0.5 ii=2 iii=3 iv=4 vi=6 vii=7 viii=8 ix=9 xi=11 xii=12 xiv=14`,
  units: `second seconds sec secs, minute minutes mins, hour hours hr hrs hourly, day days daily, week weeks weekly
    fortnight fortnights fortnightly, month months monthly, quarterly, year years yr yrs yearly annual annually annum, percent per_cent percentage
    metre metres meter meters, kilometre kilometres kilometer kilometers, centimetre centimetres centimeter centimeters
    millimetre millimetres millimeter millimeters, mile miles, foot feet ft, inch inches, gram grams
    kilogram kilograms kilo kilos, milligram milligrams, microgram micrograms mcg, tonne tonnes, ounce ounces oz
    litre litres liter liters, millilitre millilitres milliliter milliliters, gallon gallons, cent cents, dollar dollars bucks
    euro euros, degree degrees, celsius centigrade, fahrenheit, megabyte megabytes, gigabyte gigabytes, terabyte terabytes`,
  months: `january jan, february feb, march mar, april apr, may, june jun, july jul, august aug, september sep sept
    october oct, november nov, december dec`,
  weekdays: 'monday mon, tuesday tue, wednesday, thursday thu, friday fri, saturday, sunday',
  synonyms: ENGLISH_SYNONYMS,
  contrasts: ENGLISH_CONTRASTS,
  denials: ENGLISH_DENIALS,
};
