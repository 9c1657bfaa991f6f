# Model-labelled, and written after the rules. Never tune on these: a case that guides a fix moves to the tuning part.
- question: Can I pay in cash on the bus?
  reference: Drivers do not accept cash.
  right: ["No, it's card or app only.", "Cash isn't accepted on board."]
  wrong: ["Drivers accept cash.", "Yes, but have the exact fare ready."]
- question: Who should I contact about my pension?
  reference: Contact Rahul Menon in the benefits team.
  right: ["Rahul Menon handles that.", "Get in touch with Mr Menon from Benefits."]
  wrong: ["Contact Clara Dubois in the benefits team.", "Someone in the benefits team."]
- question: At what temperature do I bake the bread, and for how long?
  reference: Bake at 220 °C for 35 minutes.
  right:
    [
      "Give it thirty-five minutes in a 220°C oven.",
      "Set the oven to 220 degrees and bake the loaf for 35 min, until it sounds hollow.",
    ]
  wrong: ["Bake at 220 °C.", "Bake at 180 °C for 35 minutes.", "Bake at 220 °C for 35 seconds."]
- question: What causes the tides?
  reference: Tides are caused mainly by the gravitational pull of the Moon on the oceans.
  right:
    [
      "The Moon's gravity tugs on the sea, and the Sun adds a smaller effect.",
      "Mostly lunar gravity acting on ocean water.",
    ]
  wrong: ["Tides are caused mainly by strong winds over the oceans.", "Tides rise and fall twice a day."]
- question: How do I undo my last commit but keep the changes?
  reference: Run git reset --soft HEAD~1.
  right: ["Use `git reset --soft HEAD~1`; your edits stay staged."]
  wrong: ["Run git reset --hard HEAD~1.", "Run git push --force."]
- question: When is the tuition deadline?
  reference: Tuition must be paid by 15 September.
  right: ["September 15th.", "You have until Sept 15 to pay; after that a late fee applies."]
  wrong: ["Tuition must be paid by 15 October.", "Tuition must be paid by 5 September."]
- question: What does the insurance cover and what is the excess?
  reference: The policy covers theft and accidental damage. The excess is £100 per claim.
  right:
    [
      "You're insured against theft as well as accidental damage, and you pay the first £100 of each claim.",
      "Covered: accidental damage, theft. Excess: 100 GBP.",
    ]
  wrong:
    [
      "The policy covers theft and accidental damage.",
      "The policy covers theft. The excess is £100 per claim.",
      "The policy covers theft and accidental damage. The excess is £250 per claim.",
    ]
- question: Does the router support 5 GHz?
  reference: Yes, it supports both 2.4 GHz and 5 GHz.
  right: ["Yes, it's dual-band.", "It does support 5 GHz, alongside 2.4 GHz."]
  wrong: ["No, only 2.4 GHz.", "The router does not support 5 GHz."]
- question: Where can I recycle batteries?
  reference: Batteries go in the red box at the entrance of any supermarket.
  right: ["Drop them off at a supermarket; there's a red box by the entrance."]
  wrong: ["Batteries go in the blue box at the entrance of any supermarket.", "Put them in your household waste."]
- question: How often should I water a cactus?
  reference: Water it once every three weeks in summer.
  right: ["About every 3 weeks during the summer months.", "Every 21 days in summer, and hardly at all in winter."]
  wrong: ["Water it once every three days in summer.", "Regularly."]
- question: Why was my transfer delayed?
  reference: Transfers above €10,000 are held for a manual security review.
  right:
    [
      "Because it's over 10,000 euros, it has to be reviewed manually for security reasons.",
      "Large payments (more than €10k) get checked by our security staff first.",
    ]
  wrong: ["Banks are closed on public holidays.", "Transfers above €1,000 are held for a manual security review."]
- question: What is the interest rate on the savings account?
  reference: The savings account pays 3.2% a year.
  right: ["3.2%", "It earns an annual rate of 3.2 per cent, credited monthly."]
  wrong: ["The savings account pays 2.3% a year.", "The savings account pays 3.2% a month."]
- question: What should I do when the fire alarm sounds?
  reference: Leave by the nearest exit and gather in the car park. Do not use the lifts.
  right:
    [
      "Head out through the closest exit, never take the elevator, and meet in the car park.",
      "Take the stairs rather than the lifts, get out at the nearest exit and assemble in the car park.",
    ]
  wrong:
    [
      "Leave by the nearest exit and gather in the car park. Use the lifts.",
      "Stay at your desk and wait for instructions.",
    ]
- question: Which language is the backend written in?
  reference: The backend is written in Kotlin.
  right: ["Kotlin.", "It's a Kotlin service running on the JVM."]
  wrong: ["The backend is written in Python.", "I have no information about the backend."]
- question: Can tenants paint the walls?
  reference: Tenants may paint the walls with the landlord's written permission.
  right: ["Yes, provided that your landlord agrees in writing.", "Only if the landlord gives written permission."]
  wrong: ["Tenants may not paint the walls.", "No."]
- question: What is the probation period?
  reference: New employees serve a probation period of six months.
  right: ["6 months", "Half a year.", "Probation runs for your first six months, with a review at the end."]
  wrong: ["New employees serve a probation period of three months.", "New employees serve a probation period."]
- question: What does the liver do?
  reference: The liver filters toxins from the blood, produces bile and stores glycogen.
  right: ["It removes toxic substances from your blood, makes bile for digestion, and keeps a store of glycogen."]
  wrong: ["It produces bile.", "It pumps blood around the body."]
- question: Wann schließt die Apotheke?
  reference: Die Apotheke schließt um 18:30 Uhr.
  right: ["Um 18.30 Uhr.", "Sie hat bis 18:30 geöffnet."]
  wrong: ["Die Apotheke schließt um 20 Uhr.", "Dazu kann ich leider nichts sagen."]
- question: Kann ich das Ticket übertragen?
  reference: Das Ticket ist nicht übertragbar.
  right: ["Nein, es gilt nur für Sie.", "Sie können das Ticket nicht übertragen."]
  wrong: ["Das Ticket ist übertragbar."]
- question: Was kostet der Kurs und wo findet er statt?
  reference: Der Kurs kostet 120 Euro und findet in Leipzig statt.
  right: ["Er wird in Leipzig abgehalten, die Gebühr beträgt 120 €."]
  wrong: ["Der Kurs kostet 120 Euro.", "Der Kurs kostet 120 Euro und findet in Dresden statt."]
- question: ¿Cuántos días dura la garantía?
  reference: La garantía dura noventa días desde la compra.
  right: ["90 días.", "Tienes tres meses de garantía a partir de la fecha de compra."]
  wrong: ["La garantía dura treinta días desde la compra.", "No dispongo de esa información."]
- question: ¿Quién pintó el mural?
  reference: El mural fue pintado por Elena Robles.
  right: ["Lo pintó Elena Robles en 1998."]
  wrong: ["El mural fue pintado por Jorge Salas."]
- question: ¿Hace falta cita previa?
  reference: No hace falta cita previa.
  right: ["No, puede venir sin cita."]
  wrong: ["Sí, hace falta cita previa."]
- question: 门票多少钱？
  reference: 成人门票每张八十元。
  right: ["80元。", "成人票价是80块钱，儿童半价。"]
  wrong: ["成人门票每张六十元。", "我不清楚门票价格。"]
- question: 申请签证需要什么材料？
  reference: 申请签证需要护照和照片。
  right: ["请准备好照片以及护照。"]
  wrong: ["申请签证需要护照。", "申请签证不需要护照和照片。"]
- question: 送料はいくらですか？
  reference: 送料は全国一律500円です。
  right: ["500円です。", "どの地域でも五百円かかります。"]
  wrong: ["送料は全国一律800円です。", "その件については分かりかねます。"]
- question: 定休日はいつですか？
  reference: 定休日は水曜日です。
  right: ["毎週水曜がお休みです。"]
  wrong: ["定休日は月曜日です。"]
