import type { Language } from './language.js';

/** "dreihundertfünfundzwanzig" is one word. */
function compoundNumber(word: string, simple: (word: string) => number | undefined): number | undefined {
  const read = (part: string, empty: number): number | undefined =>
    part === '' ? empty : part === 'ein' ? 1 : (simple(part) ?? compoundNumber(part, simple));
  for (const [joint, factor] of [
    ['tausend', 1000],
    ['hundert', 100],
    ['und', 1],
  ] as const) {
    const at = word.indexOf(joint);
    if (at < 0 || (factor === 1 && !/.und.+(?:zig|ssig)$/.test(word))) continue;
    const [head, tail] = [read(word.slice(0, at), 1), read(word.slice(at + joint.length), 0)];
    return head === undefined || tail === undefined ? undefined : head * factor + tail;
  }
  return undefined;
}

export const german: Language = {
  name: 'German',
  functionWords: `oder der die das den dem des ein eine einer eines einem einen in im ins an am ans auf aus bei beim mit von vom zu
    zum zur für um durch per pro je als wie ist sind war waren sein bin bist wird werden wurde wurden worden hat haben habe
    hast hatte hatten kann können kannst könnte muss müssen musst soll sollen sollte sollten darf dürfen darfst ich du er sie
    es wir ihr ihnen ihre ihren ihrem ihrer mein meine meinen dein deine deinen seine seinen seiner unser unsere unseren mir
    mich dir dich uns sich man dies diese dieser dieses diesen diesem auch noch schon dann da dort hier so sehr also dabei
    dafür dazu damit davon was wer wann warum welche welcher welches viel viele jede jeder jedes jeden jedem alle allen bitte ja nein
    etwa ca circa rund ungefähr laut gemäß nicht_nur z_b zudem außerdem insgesamt jeweils gerne leider zwischen über`,
  generalWords: `geben gibt machen gehen geht kommen stehen steht liegen liegt betragen beträgt erfolgen finden befinden lassen gelten
    gilt bekommen erhalten nutzen möglich erlaubt wichtig einfach gut neu regel normalerweise grundsätzlich information
    dokument kontext angaben frage antwort beispiel fall art zeit dauern heißen anspruch benötigen bieten`,
  negations: 'nicht kein keine keinen keinem keiner keines nie niemals nichts niemand weder keinesfalls',
  qualifiers:
    'nur ohne außer wenn falls sofern erst bis vor nach innerhalb außerhalb mehr_als ausschließlich statt verfallen vermeiden',
  and: 'und sowie',
  but: 'aber jedoch sondern allerdings während obwohl',
  links: 'weil denn dass wo',
  yes: 'ja doch',
  no: 'nein',
  numbers: `null=0 eins=1 zwei=2 drei=3 vier=4 fünf=5 sechs=6 sieben=7 acht=8 neun=9 zehn=10 elf=11 zwölf=12 dreizehn=13
    vierzehn=14 fünfzehn=15 sechzehn=16 siebzehn=17 achtzehn=18 neunzehn=19 zwanzig=20 dreißig=30 vierzig=40 fünfzig=50
    sechzig=60 siebzig=70 achtzig=80 neunzig=90 hundert=x100 tausend=x1e3 million=x1e6 millionen=x1e6 mio=x1e6
    milliarde=x1e9 milliarden=x1e9 mrd=x1e9 ersten=1 erste=1 zweiten=2 zweite=2 dritten=3 dritte=3 vierten=4 zweimal=2 dreimal=3`,
  compoundNumber,
  decimalComma: true,
  capitalisesNouns: true,
  units: `second sekunde sekunden, minute minuten, hour stunde stunden std, day tag tage tagen täglich, week woche wochen wöchentlich
    month monat monate monaten monats monatlich, year jahr jahre jahren jahres jährlich, percent prozent, metre meter metern
    kilometre kilometer kilometern, gram gramm, kilogram kilogramm kilo, litre liter, euro, dollar, degree grad, clock uhr`,
  months: 'januar jänner, februar, märz, april, mai, juni, juli, august, september, oktober, november, dezember',
  weekdays: 'montag, dienstag, mittwoch, donnerstag, freitag, samstag sonnabend, sonntag',
  synonyms: `bekommen erhalten kriegen, mitarbeiter mitarbeitende beschäftigte angestellte arbeitnehmer, vorgesetzte chef führungskraft
    firma unternehmen betrieb, kaufen erwerben, kosten preis gebühr, erstatten zurückzahlen rückerstattung erstattung
    senden schicken einreichen, lieferung versand zustellung liefern, beginnen anfangen starten, nutzen benutzen verwenden
    benötigen brauchen erforderlich nötig notwendig pflicht, genehmigen zustimmen freigeben genehmigung zustimmung
    kündigen stornieren, arzt ärztin, auto wagen fahrzeug pkw, zurückgeben zurücksenden rückgabe zurückschicken, homeoffice zu_hause`,
  contrasts: `vor, nach
    höchstens maximal bis_zu, mindestens wenigstens
    steigen gestiegen stieg erhöhen, sinken gesunken sank senken
    geöffnet offen öffnen, geschlossen schließen
    norden, süden, osten, westen`,
  denials: `erlaubt gestattet zulässig möglich, verboten untersagt unzulässig unmöglich
    enthalten inbegriffen abgedeckt, ausgeschlossen
    kostenpflichtig, kostenlos gratis kostenfrei gebührenfrei
    benötigen, freiwillig optional`,
  endings: /(?:ungen|ung|ern|est|ten|en|er|es|em|et|st|te|e|n|s|t)$/,
  lookalikes:
    'die war man hat den bin des dies dir elf tag fall art chef rose ca per pro je um mai gut gilt rund grad null',
};
