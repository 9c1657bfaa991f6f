import type { Language } from './language.js';

// These have grammar words only: enough to weigh words, to see a negation, and to keep English rules away.

export const french: Language = {
  name: 'French',
  functionWords: `ou le la les l un une des de du d à au aux en dans sur par pour avec chez est sont était être été a ont avez avoir
    il elle ils elles on je j tu nous vous se s ce c cet cette ces son sa ses leur leurs votre vos notre nos mon ma mes y ne
    peut peuvent pouvez doit doivent devez aussi très chaque tout tous quel quelle combien comment selon`,
  negations: 'pas jamais aucun aucune rien ni interdit interdits',
  qualifiers: 'seulement uniquement sans sauf si avant après',
  and: 'et',
  but: 'mais cependant toutefois',
  links: 'car que qu qui quand',
  yes: 'oui',
  no: 'non',
  numbers: `deux=2 trois=3 quatre=4 cinq=5 six=6 sept=7 huit=8 dix=10 douze=12 quinze=15 vingt=20 trente=30 quarante=40
    cinquante=50 soixante=60 cent=x100 mille=x1e3 million=x1e6 millions=x1e6`,
  decimalComma: true,
  units:
    'minute minutes, hour heure heures, day jour jours, week semaine semaines, month mois, year an ans année années, euro euros',
  months: 'janvier, février, mars, avril, mai, juin, juillet, août, septembre, octobre, novembre, décembre',
  weekdays: 'lundi, mardi, mercredi, jeudi, vendredi, samedi, dimanche',
  endings: /(?:ent|ees|ez|er|ee|es|e|s|x)$/,
  lookalikes:
    'le la les de du un en par pour car son ma ne y j l c ni sans cent mars mai non comment tout est millions au ce',
};

export const portuguese: Language = {
  name: 'Portuguese',
  functionWords: `ou o a os as um uma de do da dos das em no na nos nas ao aos por pelo pela para com é são foi ser está estão tem têm
    há se eu você ele ela eles seu sua seus suas este esta isso pode podem deve devem também muito cada qual quantos como`,
  negations: 'não nunca nem nenhum nenhuma nada proibido',
  qualifiers: 'só apenas somente sem exceto até antes depois',
  and: 'e',
  but: 'mas porém',
  links: 'porque que quando onde',
  yes: 'sim',
  no: 'não',
  numbers:
    'dois=2 duas=2 três=3 quatro=4 cinco=5 seis=6 sete=7 oito=8 nove=9 dez=10 quinze=15 vinte=20 trinta=30 mil=x1e3',
  decimalComma: true,
  units:
    'minute minutos, hour hora horas, day dia dias, week semana semanas, month mês meses, year ano anos, euro euros',
  endings: /(?:ad[oa]s?|id[oa]s?|[aei]r|[aeo]s|[ae]m|[aeos])$/,
  lookalikes: 'o os um de da dos das em na com e ate sim mas ha sao',
};

export const italian: Language = {
  name: 'Italian',
  functionWords: `o il lo la i gli le l un uno una di del della dei delle degli a al alla ai da dal dalla in nel nella con su sul per
    tra è sono era essere ha hanno si ci mi ti suo sua questo questa può possono deve devono anche molto ogni quale quanti come`,
  negations: 'non mai nessun nessuno nessuna niente né vietato',
  qualifiers: 'solo soltanto senza tranne se prima dopo entro',
  and: 'ed',
  but: 'ma però tuttavia',
  links: 'perché che quando dove',
  yes: 'sì',
  no: 'no',
  numbers:
    'due=2 tre=3 quattro=4 cinque=5 sei=6 sette=7 otto=8 nove=9 dieci=10 quindici=15 venti=20 trenta=30 mille=1000',
  decimalComma: true,
  units:
    'minute minuti, hour ora ore, day giorno giorni, week settimana settimane, month mese mesi, year anno anni, euro',
  endings: /(?:at[oaie]|[aei]re|[ao]no|[aeio])$/,
  lookalikes:
    'lo la le l un di del della al ai da con su era ha mi come non mai solo prima ed ma o dove due otto ore e',
};

export const dutch: Language = {
  name: 'Dutch',
  functionWords: `of de het een van in op aan met voor bij naar uit te om door per is zijn was waren wordt worden heeft hebben hebt ik
    je jij u hij zij ze we wij uw hun dit dat deze die er ook nog kan kunnen kunt moet moeten mag mogen wat hoe hoeveel elke`,
  negations: 'niet geen nooit niets niemand verboden',
  qualifiers: 'alleen zonder behalve tenzij als tot na binnen',
  and: 'en',
  but: 'maar echter',
  links: 'omdat want',
  yes: 'ja',
  no: 'nee',
  numbers:
    'twee=2 drie=3 vier=4 vijf=5 zes=6 zeven=7 acht=8 negen=9 tien=10 twintig=20 dertig=30 honderd=x100 duizend=x1e3',
  decimalComma: true,
  units: 'minute minuten, hour uur, day dag dagen, week weken, month maand maanden, year jaar, euro',
  endings: /(?:en|e|s|t)$/,
  lookalikes: 'de van op met door u die er mag wat hoe tot na en nee hun',
};

export const russian: Language = {
  name: 'Russian',
  functionWords: `или в во на с со к по о об от из у за для при это этот эта я вы ты он она они мы их его её ваш вам вас был была были быть
    есть же ли бы как также может можно могут сколько`,
  negations: 'не нет нельзя никогда ни запрещено',
  qualifiers: 'только без кроме если до после',
  and: 'и',
  but: 'но а однако',
  links: 'что когда где',
  yes: 'да',
  no: 'нет',
  decimalComma: true,
  endings: /(?:ами|ями|ого|его|ому|ыми|[аеиоуыюя][вехимюятй]|[аеиоуыьюя])$/,
};
