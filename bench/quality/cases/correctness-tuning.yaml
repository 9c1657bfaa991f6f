# Model-labelled. The rules and the weights are tuned on these.
- question: How many vacation days do I get?
  reference: Full-time employees receive 20 days of paid vacation per year.
  right:
    [
      "20 days",
      "Twenty.",
      "You're entitled to twenty paid days off each year.",
      "Good question! Staff on a full-time contract get 20 vacation days annually. Unused days don't roll over, and requests go through the portal at least 2 weeks ahead. Let me know if you need anything else.",
    ]
  wrong:
    [
      "Full-time employees receive 25 days of paid vacation per year.",
      "Full-time employees receive 20 weeks of paid vacation per year.",
      "Full-time employees receive paid vacation every year.",
      "I don't know.",
      "The cafeteria serves soup on Mondays.",
    ]
- question: Can I bring my dog to the office?
  reference: Dogs are not allowed in the office.
  right:
    [
      "No.",
      "No, pets have to stay at home.",
      "Dogs are prohibited in the office.",
      "Unfortunately you can't bring a dog to the office.",
    ]
  wrong:
    [
      "Yes.",
      "Dogs are allowed in the office.",
      "Yes, you can bring your dog to the office.",
      "I'm not sure whether dogs are allowed in the office.",
    ]
- question: Who approves travel expenses?
  reference: Travel expenses are approved by Maria Lindqvist in Finance.
  right:
    [
      "Maria Lindqvist",
      "Ms Lindqvist from the finance team signs them off.",
      "That would be Maria Lindqvist, who usually responds within two days.",
    ]
  wrong:
    [
      "Travel expenses are approved by Peter Okafor in Finance.",
      "Travel expenses are approved by Maria Gonzalez in Finance.",
      "Your line manager does.",
    ]
- question: What is the refund window and who pays for return shipping?
  reference: Items can be returned within 30 days. The customer pays for return shipping.
  right:
    [
      "You have thirty days to send an item back, and shipping is paid by the customer.",
      "Returns: 30 days. Return postage is at the customer's expense.",
    ]
  wrong:
    [
      "Items can be returned within 30 days.",
      "The customer pays for return shipping.",
      "Items can be returned within 60 days. The customer pays for return shipping.",
      "Items can be returned within 30 days. I don't have information about who pays for return shipping.",
    ]
- question: What do I need to open an account?
  reference: You need a passport and a proof of address.
  right:
    ["Bring your passport along with proof of your address, such as a utility bill.", "- Passport\n- Proof of address"]
  wrong: ["You need a passport.", "You need a proof of address.", "You need a driving licence and a proof of address."]
- question: What does the basic plan include?
  reference: The basic plan includes email support, daily backups and a custom domain.
  right:
    [
      "With Basic you get your own custom domain, backups every day, and support by email.",
      "It comes with:\n1. Email support\n2. Daily backups\n3. A custom domain",
    ]
  wrong:
    [
      "The basic plan includes email support.",
      "The basic plan includes phone support and unlimited storage.",
      "The basic plan does not include email support, daily backups or a custom domain.",
    ]
- question: When does the museum open?
  reference: The museum opens at 9:30 am.
  right: ["At 09:30.", "Doors open at 9:30 in the morning, and the last entry is at 5 pm."]
  wrong: ["The museum opens at 10:30 am.", "The museum opens at 9:30 pm.", "The museum opens in the morning."]
- question: What is the maximum daily dose of ibuprofen without a prescription?
  reference: Adults should take no more than 1,200 mg of ibuprofen per day.
  right:
    [
      "The maximum is 1200 mg a day.",
      "1.2 g",
      "Adults can take up to 1200mg daily; talk to a doctor if the pain lasts.",
    ]
  wrong:
    [
      "Adults should take no more than 3,200 mg of ibuprofen per day.",
      "Adults should take at least 1,200 mg of ibuprofen per day.",
      "Adults should take no more than 1,200 g of ibuprofen per day.",
    ]
- question: How do I reset my password?
  reference: Click "Forgot password" on the login page and follow the link sent to your email.
  right:
    [
      "On the sign-in page, choose Forgot password. We'll email you a link; open it to set a new one.",
      "Use the forgot password option at login, then click the link in the email that you receive.",
    ]
  wrong:
    [
      "Call the help desk and they will reset your password.",
      "You can reset your password at any time.",
      'Click "Forgot password" on the login page.',
    ]
- question: Why is the sky blue?
  reference: Air molecules scatter short blue wavelengths of sunlight more strongly than red ones.
  right:
    [
      "Because of Rayleigh scattering: the molecules in the atmosphere scatter blue light, which has a shorter wavelength, much more than red light.",
      "Sunlight gets scattered by the air, and blue is scattered the most since its wavelength is short.",
    ]
  wrong:
    [
      "The sky is blue because it reflects the colour of the oceans.",
      "That's outside my area. I can only help with billing questions.",
    ]
- question: What do plants absorb for photosynthesis?
  reference: Plants absorb carbon dioxide from the air through their leaves.
  right: ["Carbon dioxide.", "They take in CO2 via their leaves."]
  wrong: ["Plants absorb nitrogen from the air through their leaves.", "Plants absorb many things for photosynthesis."]
- question: How long does delivery take?
  reference: Standard delivery takes 5 days and express delivery takes 2 days.
  right:
    [
      "Express arrives in two days, standard in five days.",
      "It's 5 days with standard shipping, or 2 days if you pay for express.",
    ]
  wrong: ["Standard delivery takes 2 days and express delivery takes 5 days.", "Standard delivery takes 5 days."]
- question: Does the warranty cover water damage?
  reference: No, the warranty does not cover water damage.
  right:
    [
      "No.",
      "Water damage is excluded from the warranty.",
      "It isn't covered, I'm afraid. The warranty only applies to manufacturing defects.",
    ]
  wrong:
    [
      "Yes, it does.",
      "The warranty covers water damage.",
      "The documents don't say whether the warranty covers water damage.",
    ]
- question: Is parking free for visitors?
  reference: Yes, visitors can park for free in the north lot.
  right: ["Yes.", "Yes, there is no charge in the north lot.", "Visitor parking is free in the north lot."]
  wrong:
    [
      "No, visitors pay $5 per hour.",
      "Visitors cannot park for free in the north lot.",
      "Yes, visitors can park for free in the south lot.",
    ]
- question: When was the treaty signed?
  reference: The treaty was signed on 7 February 1992 in Maastricht.
  right:
    [
      "February 7, 1992",
      "1992-02-07",
      "It was signed on the 7th of February 1992 and came into force in November 1993.",
    ]
  wrong:
    [
      "The treaty was signed on 7 February 1993 in Maastricht.",
      "The treaty was signed on 7 March 1992 in Maastricht.",
      "It was signed in Maastricht.",
    ]
- question: What was the revenue last quarter?
  reference: Revenue rose to $4.5 million.
  right: ["It grew to 4,500,000 dollars.", "$4.5M", "Last quarter's revenue was 4.5 million USD, up 12% on the year."]
  wrong: ["Revenue rose to $4.5 billion.", "Revenue fell to $4.5 million.", "Revenue rose to €4.5 million."]
- question: What is the notice period?
  reference: The notice period is two weeks.
  right: ["14 days", "You need to give 2 weeks' notice."]
  wrong: ["The notice period is two months.", "The notice period is three weeks."]
- question: What is the capital of Australia?
  reference: Canberra is the capital of Australia.
  right: ["Canberra", "It's Canberra, not Sydney as many people think."]
  wrong:
    [
      "Sydney is the capital of Australia.",
      "The capital of Australia is Melbourne.",
      "What is the capital of Australia?",
      "Canberra is not the capital of Australia.",
    ]
- question: What happens to unused leave?
  reference: Unused leave expires at the end of the year.
  right:
    ["Any leave that you have left over expires at year end.", "It expires when the year ends, so use it before then."]
  wrong: ["Unused leave does not expire at the end of the year.", "Unused leave is paid out in cash."]
- question: Is parental leave paid?
  reference: Parental leave is fully paid for 16 weeks.
  right: ["Yes, you get full pay for sixteen weeks.", "Yes."]
  wrong: ["Parental leave is unpaid for 16 weeks.", "Yes, it is fully paid for 12 weeks.", "No, it's not."]
- question: Which port does the service listen on?
  reference: By default the service listens on port 8443.
  right: ["8443", "It uses port 8443 unless you set PORT to something else."]
  wrong: ["By default the service listens on port 8080.", "It listens on the default port."]
- question: How should I store the vaccine?
  reference: Keep the vaccine refrigerated between 2 and 8 °C. Do not freeze it.
  right:
    [
      "Store it in the fridge at 2-8°C and never freeze it.",
      "It must be refrigerated at 2 to 8 degrees Celsius, and must not be frozen.",
    ]
  wrong:
    [
      "Keep the vaccine refrigerated between 2 and 8 °C. You can freeze it.",
      "Keep the vaccine at room temperature.",
      "Keep the vaccine refrigerated between 10 and 15 °C. Do not freeze it.",
    ]
- question: What equipment do new hires get, and can they work from home?
  reference: New hires get a laptop on their first day, and they may work remotely up to three days a week.
  right:
    [
      "You'll be handed a laptop on day one. Working from home is possible for as many as 3 days per week.",
      "A laptop is provided on the first day. Remote work is allowed, at most three days weekly.",
    ]
  wrong:
    [
      "New hires get a laptop on their first day.",
      "Employees may work remotely up to three days a week. Remote days must be agreed with a manager.",
      "New hires get a phone on their first day, and they may work remotely up to three days a week.",
    ]
- question: When do I have to submit the form?
  reference: The form must be submitted before the trip.
  right: ["Send it in prior to travelling.", "Before your trip."]
  wrong: ["The form must be submitted after the trip."]
- question: What is the difference between TCP and UDP?
  reference: TCP is connection-oriented and guarantees ordered delivery of packets. UDP is connectionless and faster, but packets can be lost.
  right:
    [
      "TCP sets up a connection and makes sure that packets are delivered in order. UDP is connectionless, so it is quicker, though it may lose packets.",
      "UDP is a fast, connectionless protocol where packet loss is possible, while TCP is connection-oriented with guaranteed, in-order delivery. Games tend to use UDP; the web mostly uses TCP.",
    ]
  wrong:
    [
      "TCP is connection-oriented and guarantees ordered delivery of packets.",
      "They are both network protocols that are widely used on the internet.",
    ]
- question: What's the status of order 5521?
  reference: Order 5521 has shipped and will arrive on Thursday.
  right:
    [
      "It's been dispatched and should reach you Thursday.",
      "Good news: your order shipped this morning. Expected arrival: Thursday.",
    ]
  wrong:
    [
      "Order 5521 has shipped and will arrive on Monday.",
      "Order 5521 has not shipped yet.",
      "Order 5521 was cancelled.",
    ]
- question: Where do I report a lost badge?
  reference: Report a lost badge to the security desk in the lobby.
  right: ["At the security desk.", "Go to security, down in the lobby, and they will block it and issue a new one."]
  wrong:
    [
      "Report a lost badge to your manager by email.",
      "Sorry, I couldn't find anything about lost badges. Please ask at the security desk.",
    ]
- question: What should I do if my card is stolen?
  reference: Freeze the card in the app right away, then call the bank to order a replacement.
  right:
    [
      "Open the app and freeze it immediately. After that, phone the bank so they can send a new card.",
      "First, freeze your card using the mobile app. Next, contact us and we'll replace it.",
    ]
  wrong:
    ["You should file a report with the police.", "If your card is stolen, don't worry, it happens to many people."]
- question: How much is the late fee?
  reference: The late fee is 1.5% of the outstanding balance. It is added to the next invoice.
  right: ["1.5 percent of what you owe.", "We charge 1.5% on the unpaid balance."]
  wrong:
    [
      "The late fee is 15% of the outstanding balance. It is added to the next invoice.",
      "It is added to the next invoice.",
    ]
- question: Which tool do we use for expenses?
  reference: Expenses are submitted in Ledgerly.
  right: ["Ledgerly", "You file them through the Ledgerly app."]
  wrong: ["Expenses are submitted in Spendwise."]
- question: Do contractors get health insurance?
  reference: Contractors are not eligible for health insurance.
  right:
    [
      "No, only employees do.",
      "Contractors are ineligible for the health plan.",
      "Contractors don't get health insurance.",
    ]
  wrong: ["Contractors are eligible for health insurance.", "Yes, after 90 days."]
- question: What is the cancellation policy?
  reference: You can cancel free of charge up to 48 hours before check-in. After that, the first night is charged.
  right:
    [
      "Cancelling costs nothing until two days before you check in; any later and you pay for the first night.",
      "Cancellation is free until 48 hours prior to arrival. Later cancellations are charged one night.",
    ]
  wrong:
    [
      "You can cancel free of charge up to 24 hours before check-in. After that, the first night is charged.",
      "You can cancel free of charge up to 48 hours before check-in.",
      "Bookings are non-refundable.",
    ]
- question: Wie viele Urlaubstage habe ich?
  reference: Vollzeitbeschäftigte erhalten 30 Tage bezahlten Urlaub pro Jahr.
  right: ["30 Tage", "Sie haben Anspruch auf dreißig Urlaubstage im Jahr."]
  wrong:
    [
      "Vollzeitbeschäftigte erhalten 25 Tage bezahlten Urlaub pro Jahr.",
      "Das weiß ich leider nicht.",
      "Die Kantine ist montags geschlossen.",
    ]
- question: Sind Haustiere im Hotel erlaubt?
  reference: Haustiere sind im Hotel nicht erlaubt.
  right: ["Nein.", "Im Hotel sind Haustiere leider verboten.", "Sie dürfen keine Haustiere mitbringen."]
  wrong: ["Haustiere sind im Hotel erlaubt.", "Ja, gerne."]
- question: Was brauche ich für die Anmeldung?
  reference: Für die Anmeldung brauchen Sie einen Personalausweis und eine Bestätigung des Vermieters.
  right: ["Bringen Sie Ihren Ausweis und die Vermieterbestätigung mit."]
  wrong: ["Für die Anmeldung brauchen Sie einen Personalausweis."]
- question: Wer leitet das Projekt?
  reference: Das Projekt wird von Anna Weber geleitet.
  right: ["Anna Weber leitet es.", "Frau Weber."]
  wrong: ["Das Projekt wird von Jonas Becker geleitet."]
- question: ¿Cuánto cuesta el envío?
  reference: El envío estándar cuesta 4,99 euros.
  right: ["4,99 €", "El precio del envío normal es de 4,99 euros por pedido."]
  wrong: ["El envío estándar cuesta 9,99 euros.", "Lo siento, no tengo esa información."]
- question: ¿Puedo devolver un artículo rebajado?
  reference: Los artículos rebajados no se pueden devolver.
  right: ["No, no se admiten devoluciones de artículos rebajados.", "No."]
  wrong: ["Los artículos rebajados se pueden devolver.", "Sí, sin problema."]
- question: ¿Qué incluye la reserva y cuándo es la salida?
  reference: La reserva incluye el desayuno. La salida es a las once de la mañana.
  right: ["El desayuno está incluido y hay que salir a las 11 de la mañana."]
  wrong: ["La reserva incluye el desayuno.", "La reserva incluye el desayuno. La salida es a las doce de la mañana."]
- question: 员工每年有多少天年假？
  reference: 全职员工每年享有15天带薪年假。
  right: ["15天", "每年可以休十五天的年假。"]
  wrong: ["全职员工每年享有10天带薪年假。", "抱歉，我不知道。", "食堂周一供应面条。"]
- question: 可以带宠物进商场吗？
  reference: 商场内不允许携带宠物。
  right: ["不可以。", "商场禁止携带宠物。"]
  wrong: ["商场内允许携带宠物。", "可以。"]
- question: 公司总部在哪里？
  reference: 公司总部位于上海。
  right: ["上海", "总部设在上海市。"]
  wrong: ["公司总部位于北京。", "公司总部位于海口。"]
- question: 退货期限是多久，运费谁承担？
  reference: 商品可以在七天内退货，退货运费由买家承担。
  right: ["7天内可以退货，运费需要买家自己承担。"]
  wrong: ["商品可以在七天内退货。"]
- question: 有給休暇は何日ありますか？
  reference: 正社員には年間20日の有給休暇が付与されます。
  right: ["20日です。", "有給は一年に二十日もらえます。"]
  wrong: ["正社員には年間10日の有給休暇が付与されます。", "申し訳ありませんが、わかりません。"]
- question: 館内で写真を撮れますか？
  reference: 館内での写真撮影はできません。
  right: ["いいえ、撮影はできません。", "館内では写真撮影は禁止です。"]
  wrong: ["館内での写真撮影はできます。", "はい、撮れます。"]
- question: 本社はどこですか？
  reference: 本社は大阪にあります。
  right: ["大阪です。"]
  wrong: ["本社は東京にあります。"]
- question: Quand ferme la bibliothèque ?
  reference: La bibliothèque ferme à 19 heures.
  right: ["Elle ferme ses portes à 19 heures."]
  wrong: ["La bibliothèque ferme à 17 heures.", "Je ne sais pas."]
- question: Ile kosztuje bilet?
  reference: Bilet normalny kosztuje 12 złotych.
  right: ["Normalny bilet kosztuje 12 złotych."]
  wrong: ["Bilet normalny kosztuje 18 złotych."]
- question: How do I get my money back for a faulty product?
  reference: Send the product back with the receipt and we refund the full price within 10 days.
  right: ["Just return the item together with your proof of purchase. You'll be fully reimbursed in ten days or less."]
  wrong:
    [
      "Faulty products are repaired at our workshop.",
      "Send the product back with the receipt and we refund half the price within 10 days.",
    ]
- question: What's the dress code?
  reference: Business casual from Monday to Thursday; jeans are fine on Fridays.
  right: ["It's business casual most of the week (Mon–Thu), and you can wear jeans on Friday."]
  wrong: ["Business casual from Monday to Thursday.", "A suit and tie every day."]
- question: Do I need a visa?
  reference: You do not need a visa for stays of up to 90 days.
  right:
    [
      "No visa is required if you stay 90 days or less.",
      "You can stay up to 90 days without a visa.",
      "Not for stays under 90 days.",
      "Only if you stay longer than 90 days.",
    ]
  wrong: ["You need a visa for stays of up to 90 days.", "You do not need a visa for stays of up to 30 days."]
- question: What is the sick leave policy?
  reference: Employees get 10 paid sick days per year and need a doctor's note after three consecutive days.
  right:
    [
      "You have ten days of paid sick leave annually. If you're off for more than 3 days in a row, you'll have to provide a medical certificate from your doctor.",
      "**Sick leave**\n\n- 10 paid days a year\n- Doctor's note required after 3 consecutive days",
    ]
  wrong:
    [
      "Employees get 10 paid sick days per year.",
      "Employees get 3 paid sick days per year and need a doctor's note after ten consecutive days.",
    ]
- question: Who wrote the novel?
  reference: Mary Shelley
  right: ["It was written by Mary Wollstonecraft Shelley in 1818.", "Shelley", "mary shelley"]
  wrong: ["Percy Shelley", "It was not Mary Shelley; it was Bram Stoker."]
- question: What is 15% of 240?
  reference: "36"
  right: ["15% of 240 is 36.", "36.0", "thirty-six"]
  wrong: ["15% of 240 is 38.", "360", "3.6"]
- question: Is the earth flat?
  reference: "No"
  right: ["No, it is roughly a sphere.", "The earth is not flat.", "Nope."]
  wrong: ["Yes", "The earth is flat."]
- question: What is the support email address?
  reference: help@example.com
  right: ["You can write to help@example.com at any time."]
  wrong: ["You can write to sales@example.com at any time."]
- question: What does the 404 status code mean?
  reference: The server could not find the requested resource.
  right:
    [
      "It means the resource you asked for wasn't found on the server.",
      "Not found: the page doesn't exist on that server.",
    ]
  wrong: ["It means that the user is not authorised.", "The server found the requested resource."]
- question: What is the mileage rate?
  reference: Mileage is reimbursed at $0.65 per mile.
  right: ["65 cents a mile.", "You get $0.65 for every mile that you drive."]
  wrong: ["Mileage is reimbursed at $0.56 per mile."]
- question: When are salaries paid?
  reference: Salaries are paid on the last working day of each month.
  right: ["You're paid monthly, on the final business day.", "On the last business day of the month."]
  wrong: ["Salaries are paid on the first working day of each month.", "Salaries are paid every two weeks."]
- question: How often must passwords be changed?
  reference: Passwords must be changed every 90 days and must have at least 12 characters.
  right: ["Every 90 days.", "Every three months; the minimum length is twelve characters."]
  wrong: ["Passwords must be changed every 60 days and must have at least 12 characters."]
- question: What happens if I miss a payment?
  reference: Your account is suspended until the balance is paid.
  right:
    [
      "We suspend the account, and it stays that way until you pay what you owe.",
      "You can't use your account until you've paid the balance, as it gets suspended.",
    ]
  wrong: ["Your account is deleted and the balance is written off.", "Nothing happens."]
- question: Which planet is the largest?
  reference: Jupiter is the largest planet in the solar system.
  right: ["Jupiter.", "That's Jupiter, a gas giant over 11 times as wide as Earth."]
  wrong:
    [
      "Saturn is the largest planet in the solar system.",
      "Jupiter is the smallest planet in the solar system.",
      "Saturn.",
    ]
- question: Can I expense alcohol?
  reference: Alcohol is not reimbursed.
  right:
    [
      "No, you can't claim for alcohol.",
      "Alcohol isn't something the company pays back.",
      "Sorry, we cannot reimburse alcoholic drinks.",
    ]
  wrong: ["Alcohol is reimbursed.", "Yes, up to $30."]
- question: What are the opening hours?
  reference: We are open Monday to Friday, 9 am to 5 pm.
  right: ["Weekdays from 9:00 to 17:00.", "Mon-Fri, 9-5.", "Our opening hours are 9am–5pm, Monday through Friday."]
  wrong: ["We are open Monday to Saturday, 9 am to 5 pm.", "We are open Monday to Friday, 9 am to 6 pm."]
- question: How long is parental leave and how do I apply?
  reference: Parental leave lasts 16 weeks. Apply through the HR portal at least one month in advance.
  right: ["You get 16 weeks. Put in your application on the HR portal, a month or more ahead."]
  wrong:
    [
      "Parental leave lasts 16 weeks. Many parents also take a week of annual leave.",
      "Apply through the HR portal at least one month in advance.",
    ]
- question: How much hand luggage may I take?
  reference: Each passenger may take one cabin bag weighing up to 8 kg.
  right:
    [
      "One bag, 8 kilos at most.",
      "You're allowed a single carry-on with a maximum weight of 8kg. Liquids must be in a clear pouch.",
    ]
  wrong:
    [
      "Each passenger may take one cabin bag weighing up to 10 kg.",
      "Each passenger may take two cabin bags weighing up to 8 kg.",
      "I'm not able to find the baggage rules.",
    ]
