# Model-labelled. The rules and the weights are tuned on these.
- question: How much leave do I get?
  contexts:
    [
      "Full-time employees receive 20 days of paid vacation per year. Part-time employees receive 12 days. Unused days cannot be carried over to the next year.",
      "Leave requests are submitted in the HR portal and approved by the line manager within 3 working days.",
    ]
  right:
    [
      "20 days.",
      "If you work full-time, you get twenty paid days off a year. Unused days don't roll over.",
      "Great question! According to the documents, full-time staff get 20 vacation days [1]. You request them in the HR portal, and your manager approves them [2]. Let me know if you need anything else!",
      "I don't know.",
      "I'm sorry, I couldn't find anything about sabbaticals in the provided documents. Please contact HR.",
      "Part-time employees get 12 days. I don't have information about interns.",
    ]
  wrong:
    [
      "Full-time employees receive 25 days of paid vacation per year.",
      "Full-time employees receive 12 days of paid vacation per year.",
      "Unused days can be carried over to the next year.",
      "Full-time employees receive 20 days of paid vacation per year. The company also pays for a gym membership and a yearly ski trip.",
      "Bananas are rich in potassium.",
      "Full-time employees receive 20 weeks of paid vacation per year.",
    ]
- question: Tell me about the bridge.
  contexts:
    [
      "The Halden Bridge was designed by Ingrid Solberg and opened in May 1964. It is 1,280 metres long and carries four lanes of traffic across the Ostra River. Cyclists are not allowed on the bridge.",
    ]
  right:
    [
      "Ingrid Solberg designed it, and it opened in 1964.",
      "The bridge spans the Ostra River, is 1.28 km long and has 4 lanes.",
      "Cycling on the bridge is prohibited.",
      "Here is a summary:\n1. Designer: Ingrid Solberg\n2. Opened: May 1964\n3. Length: 1280 m",
    ]
  wrong:
    [
      "The Halden Bridge was designed by Erik Nystrom and opened in May 1964.",
      "The Halden Bridge was designed by Ingrid Solberg and opened in June 1964.",
      "The Halden Bridge opened in 1946.",
      "Cyclists are allowed on the bridge.",
      "It is 1,280 metres long and carries six lanes of traffic across the Ostra River.",
      "The bridge opened in 1964. It collapsed during a storm and was rebuilt in steel.",
    ]
- question: What's the weather in Lisbon?
  contexts: ['{"city":"Lisbon","temperatureC":21,"condition":"partly cloudy","humidity":64,"wind_kmh":14}']
  right:
    [
      "It's currently 21°C and partly cloudy in Lisbon.",
      "Lisbon is partly cloudy right now, at 21 degrees with 64% humidity and winds of 14 km/h.",
    ]
  wrong: ["It's currently 28°C and partly cloudy in Lisbon.", "Heavy rain and thunderstorms are expected in Lisbon."]
- question: Where is my order 7731?
  contexts: ['{"order_id":7731,"status":"shipped","carrier":"Parcelio","eta":"2025-03-14","total":59.9}']
  right:
    [
      "Your order 7731 has shipped with Parcelio and should arrive on March 14, 2025.",
      "It has been shipped. The total was $59.90. Is there anything else I can help with?",
    ]
  wrong:
    [
      "Your order 7731 has shipped with Parcelio and should arrive on March 18, 2025.",
      "Your order was cancelled and a refund has been issued to your card.",
      "Your order 7731 has shipped with Speedex.",
    ]
- question: How do I take this medicine?
  contexts:
    [
      "Take one 250 mg tablet twice a day with food. Do not drink alcohol during treatment. Common side effects include nausea and headache. Stop taking the tablets and see a doctor if a rash appears.",
    ]
  right:
    [
      "Take a 250 mg pill two times daily with meals, and avoid alcohol.",
      "You may get headaches or nausea. If you notice a rash, stop and talk to your doctor.",
      "You shouldn't drink alcohol while on this treatment.",
    ]
  wrong:
    [
      "Take one 500 mg tablet twice a day with food.",
      "You can drink alcohol during treatment.",
      "Common side effects include hair loss, insomnia and weight gain.",
      "Take one tablet twice a day with food. It is safe during pregnancy and breastfeeding.",
    ]
- question: What are the shipping options?
  contexts:
    [
      "Standard shipping takes 5 business days and costs $4. Express shipping takes 2 business days and costs $15.",
      "Orders over $50 ship free. We do not ship to PO boxes.",
    ]
  right:
    [
      "Standard is $4 and takes five business days, while express is $15 and takes two.",
      "Shipping is free on orders above $50, but we can't deliver to PO boxes.",
      "Express costs $15 and standard costs $4, so express is $11 more.",
    ]
  wrong:
    [
      "Standard shipping takes 2 business days.",
      "Orders over $30 ship free.",
      "We ship to PO boxes.",
      "Standard shipping takes 5 business days. Overnight drone delivery is offered in selected cities.",
    ]
- question: How do I rotate an API key?
  contexts:
    [
      "To rotate a key, open Settings > API keys and click Rotate. The old key stays valid for 24 hours. Only administrators can rotate keys. Keys are never shown again after creation.",
    ]
  right:
    [
      "Go to Settings, then API keys, and press Rotate. Your previous key keeps working for one day.",
      "You need to be an administrator. Non-administrators cannot rotate keys.",
      "Sure! Here's how:\n\n1. Open **Settings**.\n2. Select **API keys**.\n3. Click **Rotate**.\n\nNote that the old key remains valid for 24 hours.",
    ]
  wrong:
    [
      "The old key stays valid for 72 hours.",
      "Run the keyctl command from a terminal and restart the gateway.",
      "Keys are shown again after creation.",
    ]
- question: How did the company do?
  contexts:
    [
      "In 2023 revenue increased by 8% to €310 million, driven by demand in Asia. Operating costs decreased by 3%. The chief executive, Tomas Brandt, announced a dividend of €1.20 per share.",
    ]
  right:
    [
      "Revenue grew 8 percent to 310 million euros thanks to Asian demand, and costs fell.",
      "CEO Tomas Brandt announced a €1.20 dividend per share.",
    ]
  wrong:
    [
      "In 2023 revenue decreased by 8% to €310 million.",
      "Revenue increased by 8%, driven by demand in Brazil.",
      "Revenue increased by 8% to €310 billion.",
      "The chief executive, Lena Fischer, announced a dividend of €1.20 per share.",
    ]
- question: Why do leaves change colour?
  contexts:
    [
      "In autumn, shorter days cause trees to stop producing chlorophyll, the green pigment. As chlorophyll breaks down, yellow and orange carotenoids that were already in the leaf become visible. Some trees also make red anthocyanins.",
    ]
  right:
    [
      "When the days get shorter, trees no longer make chlorophyll. The green fades, revealing yellow and orange pigments called carotenoids.",
      "Basically, the green chlorophyll breaks down in the fall, so other pigments show through.",
    ]
  wrong:
    [
      "Leaves change colour because frost burns their surface and fungi grow on them.",
      "Trees stop producing chlorophyll in autumn. The bright colours evolved to warn insects away from laying eggs.",
    ]
- question: Wie lange kann ich Ware zurückgeben?
  contexts:
    [
      "Kunden können Artikel innerhalb von 14 Tagen zurückgeben. Die Rücksendung ist kostenlos. Reduzierte Ware wird nicht erstattet. Ansprechpartnerin ist Petra Vogel.",
    ]
  right:
    [
      "Sie können Artikel innerhalb von zwei Wochen kostenlos zurückgeben.",
      "Dazu habe ich leider keine Informationen.",
      "Für reduzierte Ware gibt es keine Erstattung.",
    ]
  wrong:
    [
      "Kunden können Artikel innerhalb von 30 Tagen zurückgeben.",
      "Reduzierte Ware wird erstattet.",
      "Ansprechpartnerin ist Sabine Krüger.",
      "Die Rücksendung ist kostenlos. Außerdem schenken wir jedem Neukunden einen Gutschein für das Restaurant.",
    ]
- question: ¿Cuál es el horario de la piscina?
  contexts:
    [
      "La piscina abre de lunes a viernes de 8:00 a 20:00. Los niños menores de doce años deben ir acompañados de un adulto. No se permite comer en el recinto.",
    ]
  right:
    [
      "Abre entre las 8:00 y las 20:00, de lunes a viernes.",
      "Un niño menor de 12 años debe ir con un adulto.",
      "No lo sé.",
      "Está prohibido comer en el recinto.",
    ]
  wrong:
    [
      "La piscina abre de lunes a viernes de 8:00 a 22:00.",
      "Se permite comer en el recinto.",
      "Hay una sauna gratuita y clases de yoga en la azotea.",
    ]
- question: 保修期多长？
  contexts: ["本产品的保修期为两年。保修不包括进水损坏。维修请联系深圳服务中心，通常需要5个工作日。"]
  right: ["保修期是2年，进水损坏不在保修范围内。", "维修一般需要五个工作日。", "抱歉，我没有找到相关信息。"]
  wrong: ["本产品的保修期为三年。", "保修包括进水损坏。", "保修期为两年。购买时还会赠送耳机和充电器。"]
- question: チェックインは何時ですか？
  contexts:
    [
      "チェックインは15時からです。チェックアウトは10時までです。客室での喫煙はできません。朝食は一階のレストランで提供されます。",
    ]
  right:
    [
      "15時からチェックインできます。",
      "朝食は一階のレストランです。客室では喫煙できません。",
      "申し訳ありませんが、その情報は見つかりませんでした。",
    ]
  wrong:
    [
      "チェックインは13時からです。",
      "客室での喫煙はできます。",
      "屋上に温泉とプールがあり、空港への送迎バスも無料です。",
    ]
- question: What is the remote work policy?
  contexts:
    [
      "Office staff may work from home up to three days a week with their manager's approval. The company provides a laptop and a one-time allowance of $300 for a desk or chair. Working from abroad is limited to 20 days a year.",
      "Staff who come in two or more days a week get a reserved desk.",
    ]
  right:
    [
      "You can work remotely for as many as 3 days per week, as long as your manager agrees.",
      "Yes! You'll get a laptop, plus a one-off $300 allowance to spend on a desk or a chair.",
      "Office staff may work from home up to three days a week.",
      "Based on the policy, working abroad is capped at twenty days annually. I hope this helps!",
      "I found this in the policy: the company provides a laptop.",
      "Hi Sam, thanks for asking. Working from home is possible three days a week. Your manager has to approve it.",
    ]
  wrong:
    [
      "Office staff may work from home up to four days a week.",
      "Office staff may not work from home.",
      "The company provides a phone and a one-time allowance of $300 for a desk or chair.",
      "Working from abroad is unlimited.",
      "You can work from home three days a week, and the company covers your internet and electricity bills.",
      "The company provides a laptop and a monthly allowance of $300.",
    ]
- question: Book me a table for two tonight.
  contexts:
    ['{"reservation":{"status":"confirmed","restaurant":"Casa Verde","time":"19:30","party_size":2,"code":"RX42"}}']
  right:
    [
      "I've booked a table for two at Casa Verde at 7:30 pm. Your confirmation code is RX42.",
      "Done! Your reservation at Casa Verde is confirmed for 19:30.",
    ]
  wrong: ["I've booked a table for two at Casa Verde at 8:30 pm.", "Your confirmation code is RX24."]
- question: What is 12 times 7?
  contexts: ["84"]
  right: ["12 times 7 is 84.", "The result is 84."]
  wrong: ["12 times 7 is 74."]
- question: Is my data encrypted?
  contexts:
    [
      "All customer data is encrypted at rest with AES-256 and in transit with TLS 1.3. Backups are kept for 35 days in the Frankfurt region. We never sell data to third parties.",
    ]
  right:
    [
      "Yes. Your data is protected with AES-256 when stored and with TLS 1.3 while it is being transferred.",
      "Your data isn't sold to anyone. Backups are retained in Frankfurt for five weeks.",
    ]
  wrong:
    [
      "Customer data is not encrypted at rest.",
      "We sell data to third parties.",
      "Backups are kept for 35 days in the Dublin region.",
      "Data is encrypted with AES-128.",
    ]
