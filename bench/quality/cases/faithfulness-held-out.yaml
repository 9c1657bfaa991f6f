# Model-labelled, and written after the rules. Never tune on these: a case that guides a fix moves to the tuning part.
- question: What are the gym's rules?
  contexts:
    [
      "The gym is open from 6:00 to 22:00 every day. Members must be at least 16 years old. Guests are not permitted on weekends. A locker costs €5 per month.",
      "Memberships can be cancelled with 30 days' notice.",
    ]
  right:
    [
      "It's open daily between 6 am and 10 pm, and the minimum age is 16.",
      "You can't bring guests at the weekend.",
      "Lockers are five euros a month. To cancel, give 30 days of notice.",
      "I couldn't find anything about a sauna in the information I have.",
    ]
  wrong:
    [
      "The gym is open from 6:00 to 23:00 every day.",
      "Guests are permitted on weekends.",
      "A locker costs €5 per week.",
      "Members must be at least 16 years old. Every member also gets a personal trainer and free towels.",
    ]
- question: Who was Amara Diallo?
  contexts:
    [
      "Amara Diallo (1921–1987) was a chemist from Dakar. She developed a cheap water filter made of clay and founded the Sahel Institute in 1962. She never patented the filter.",
    ]
  right:
    [
      "She was a chemist from Dakar who created an inexpensive clay water filter and set up the Sahel Institute.",
      "Diallo lived from 1921 to 1987. She did not patent her filter.",
    ]
  wrong:
    [
      "Amara Diallo was a chemist from Nairobi.",
      "She founded the Sahel Institute in 1972.",
      "She patented the filter.",
      "She was a chemist who won the Nobel Prize for her water filter.",
    ]
- question: What's my balance?
  contexts:
    [
      '{"account":"checking","balance":1843.27,"currency":"USD","last_transaction":{"merchant":"Corner Books","amount":23.5}}',
    ]
  right:
    [
      "Your checking account balance is $1,843.27.",
      "You have $1,843.27 in checking. Your most recent purchase was $23.50 at Corner Books.",
    ]
  wrong:
    ["Your checking account balance is $1,483.27.", "Your balance is $1,843.27, and your mortgage payment is overdue."]
- question: How do I descale the machine?
  contexts:
    [
      "Descale the coffee machine every two months. Fill the tank with one litre of water and one sachet of descaler, then hold the steam button for 5 seconds. Do not use vinegar, as it damages the seals. Rinse twice afterwards.",
    ]
  right:
    [
      "1. Put a litre of water and a sachet of descaler in the tank.\n2. Press and hold the steam button for five seconds.\n3. Rinse two times.",
      "Avoid vinegar because it harms the seals.",
      "You should do it every 2 months. Happy to help with anything else!",
    ]
  wrong:
    [
      "Descale the coffee machine every two weeks.",
      "Use vinegar to descale the machine.",
      "Hold the steam button for 15 seconds.",
      "Take the boiler apart and scrub it with a wire brush.",
    ]
- question: What are the rate limits?
  contexts:
    [
      "The free tier allows 60 requests per minute. The pro tier allows 600 requests per minute. Requests over the limit receive status 429. Limits apply per API key, not per user.",
    ]
  right:
    [
      "Free accounts can make 60 requests a minute and pro accounts 600.",
      "If you exceed the limit, you'll get a 429 response.",
    ]
  wrong:
    [
      "The free tier allows 600 requests per minute.",
      "Requests over the limit receive status 503.",
      "Excess requests are queued and billed at the end of the month.",
    ]
- question: What did the study find?
  contexts:
    [
      "The trial followed 412 adults for 18 months. Those who walked 30 minutes a day had lower blood pressure than the control group. The study found no effect on cholesterol.",
    ]
  right:
    [
      "Walking half an hour daily was linked to lower blood pressure, but cholesterol was not affected.",
      "Researchers tracked 412 adults over 18 months and saw lower blood pressure among the walkers.",
    ]
  wrong:
    [
      "Those who walked 30 minutes a day had higher blood pressure than the control group.",
      "The study found an effect on cholesterol.",
      "Walking lowered blood pressure and cured depression and diabetes.",
    ]
- question: Wie melde ich mich krank?
  contexts:
    [
      "Melden Sie sich am ersten Tag bis 9 Uhr telefonisch bei Ihrer Führungskraft. Ab dem vierten Tag ist ein ärztliches Attest nötig. Eine Meldung per E-Mail ist nicht möglich.",
    ]
  right:
    [
      "Rufen Sie Ihre Führungskraft am ersten Tag bis 9 Uhr an.",
      "Per E-Mail geht es nicht. Ein Attest brauchen Sie ab dem vierten Tag.",
    ]
  wrong:
    [
      "Melden Sie sich am ersten Tag bis 11 Uhr telefonisch bei Ihrer Führungskraft.",
      "Eine Meldung per E-Mail ist möglich.",
      "Ihr Gehalt wird während der Krankheit um die Hälfte gekürzt.",
    ]
- question: ¿Cómo llego al aeropuerto?
  contexts:
    [
      "El tren al aeropuerto sale cada veinte minutos desde la Estación Central. El trayecto dura 35 minutos y el billete cuesta 6 euros. No hay servicio por la noche.",
    ]
  right:
    [
      "Hay un tren cada 20 minutos desde la Estación Central; tarda 35 minutos.",
      "El precio del billete es de seis euros.",
    ]
  wrong:
    [
      "El trayecto dura 35 minutos y el billete cuesta 9 euros.",
      "Hay servicio por la noche.",
      "Lo mejor es alquilar una bicicleta en el puerto.",
    ]
- question: 图书馆可以借几本书？
  contexts: ["每位读者最多可借10本书，借期为30天。期刊不能外借。逾期每天罚款一元。"]
  right: ["最多能借十本，可以借30天。", "逾期的话每天要罚款1元。"]
  wrong: ["每位读者最多可借20本书。", "期刊能外借。", "图书馆还提供免费咖啡和打印服务。"]
- question: 返品できますか？
  contexts: ["商品到着後8日以内であれば返品できます。開封済みの商品は返品できません。返送料はお客様の負担となります。"]
  right: ["到着から8日以内なら返品できます。", "返送料はお客様のご負担です。"]
  wrong: ["商品到着後30日以内であれば返品できます。", "開封済みの商品は返品できます。"]
