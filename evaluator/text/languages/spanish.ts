import type { Language } from './language.js';

export const spanish: Language = {
  name: 'Spanish',
  functionWords: `o u el la los las lo un una unos unas de del a al en con por para sobre entre desde como es son era eran fue fueron
    ser sido será está están estar estás ha han he has hay haber se me te le les nos mi mis tu tus su sus yo él ella ellos
    usted ustedes este esta estos estas ese esa eso esto puede pueden puedes puedo debe deben debes debo tiene tienen tienes
    tengo también ya muy cada todo toda todos todas qué cuál cuáles quién cómo cuánto cuánta cuántos cuántas según además sí
    aproximadamente no_solo por_favor por_ejemplo a_través durante mediante`,
  generalWords: `hacer dar ir recibir obtener usar posible permitir importante necesario información documento contexto pregunta
    respuesta ejemplo caso forma manera tipo tiempo general normalmente derecho encontrar encuentra disponer ofrecer realizar`,
  negations: 'no nunca jamás ni ningún ninguna ninguno nada nadie tampoco',
  qualifiers:
    'solo solamente únicamente sin salvo excepto si hasta antes después dentro fuera más_de a_menos_que evitar',
  and: 'y e así_como',
  but: 'pero sino aunque mientras sin_embargo no_obstante',
  links: 'porque que donde cuando',
  yes: 'sí',
  no: 'no',
  numbers: `cero=0 uno=1 dos=2 tres=3 cuatro=4 cinco=5 seis=6 siete=7 ocho=8 nueve=9 diez=10 once=11 doce=12 trece=13
    catorce=14 quince=15 dieciséis=16 diecisiete=17 dieciocho=18 diecinueve=19 veinte=20 veintiuno=21 veintiún=21
    veintidós=22 veintitrés=23 veinticuatro=24 veinticinco=25 veintiséis=26 veintisiete=27 veintiocho=28 veintinueve=29
    treinta=30 cuarenta=40 cincuenta=50 sesenta=60 setenta=70 ochenta=80 noventa=90 cien=100 ciento=100 doscientos=200
    trescientos=300 cuatrocientos=400 quinientos=500 seiscientos=600 setecientos=700 ochocientos=800 novecientos=900
    mil=x1e3 millón=x1e6 millones=x1e6 primer=1 primero=1 primera=1 segundo=2 segunda=2 tercer=3 tercero=3 tercera=3`,
  decimalComma: true,
  units: `second segundos, minute minuto minutos, hour hora horas, day día días diario, week semana semanas semanal
    month mes meses mensual, year año años anual anuales, percent por_ciento, metre metro metros, kilometre kilómetro kilómetros
    gram gramos, kilogram kilos kilogramos, litre litro litros, euro euros, dollar dólar dólares, degree grados`,
  months: 'enero, febrero, marzo, abril, mayo, junio, julio, agosto, septiembre, octubre, noviembre, diciembre',
  weekdays: 'lunes, martes, miércoles, jueves, viernes, sábado, domingo',
  synonyms: `recibir obtener, empleado trabajador personal plantilla, jefe gerente supervisor responsable, empresa compañía
    comprar adquirir, coste costo precio tarifa cuesta cuestan costar vale, reembolso reembolsar reintegro, devolver devolución devuelve
    enviar mandar envío entrega, empezar comenzar iniciar empieza comienza, usar utilizar, necesitar requerir requiere necesario obligatorio
    aprobar autorizar aprueba aprobación, cancelar anular, médico doctor, coche auto vehículo carro, solicitar pedir, tardar demorar`,
  contrasts: `antes, después
    máximo como_mucho, mínimo al_menos
    aumentar subir crecer, disminuir bajar reducir
    abierto abre abrir, cerrado cierra cerrar
    norte, sur, oeste`,
  denials: `permitir permitido admitir posible, prohibido prohibir imposible
    incluir incluye cubrir cubre cubierto, excluir excluye
    coste, gratis gratuito
    necesitar, opcional voluntario`,
  endings:
    /(?:aciones|acion|ieron|iendo|amos|emos|imos|ando|aron|ad[oa]s?|id[oa]s?|[aei]r(?:se|l[oa]s?)?|[aeo]s|[ae]n|io|[aeos])$/,
  lookalikes:
    'son sin con hay era el la los las al de del un su mi ha solo once quince primer mayo julio metro personal auto vale dos sur e y o u doctor supervisor',
};
