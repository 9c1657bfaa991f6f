// Patterns are matched against folded text: lower case, without accents.
const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'));

const WITHIN = '[^.;]{0,60}';
const SOURCE =
  '(?:context|documents?|documentation|passages?|sources?|texts?|excerpts?|articles?|materials?|knowledge base|search results|information|handbook|policy|policies|notes|records|manual)';
const CANNOT =
  "(?:can ?not|can't|could not|couldn't|(?:am|are|was|'m|'re) (?:unable|not able|not allowed|not permitted|not in a position) to|wasn't able to|won't be able to|will not|won't)";
const KNOWLEDGE =
  '(?:information|info|details?|data|answers?|knowledge|records?|mention|context|idea|documents?|results?|instructions|guidance|advice)';

/** Says that the answer is not known, is not in the sources, or will not be given. */
export const DECLINES = anyOf(
  '^\\W*(?:invalid|unknown|unanswerable|n/a|no answer|no idea|not sure|idk|no comment|out of scope|empty response)\\W*$',
  "\\b(?:i|we) (?:\\w+ )?(?:do not|don't|dont|did not|didn't) (?:\\w+ )?(?:know|understand)\\b",
  "\\bi(?: am|'m) (?:\\w+ )?(?:not (?:\\w+ )?(?:sure|certain|aware|familiar|qualified)|unsure|uncertain|unaware)\\b",
  `\\b(?:i|we) (?:\\w+ )?(?:(?:do not|don't|dont|did not|didn't) (?:\\w+ )?(?:have|see|find)|(?:have|found|see) no|lack)\\b${WITHIN}\\b(?:${KNOWLEDGE}|anything|access|ability)\\b`,
  `\\bi ?${CANNOT} (?:\\w+ )?(?:answer|help|assist|find|locate|provide|say|tell|determine|confirm|give|share|discuss|comment|advise|offer|do that|comply|fulfil+|disclose|access|predict|write|verify|recommend|reveal|speak|engage|look up|retrieve|check|reach|connect|load|fetch)`,
  `\\bwe ?${CANNOT} (?:answer|help|assist|find|comment|advise)`,
  "(?:^|sorry\\W+)(?:unable to|cannot|can't|could not|couldn't) (?:answer|help|find|determine|say)",
  "\\bi (?:must|have to|will|'ll have to) (?:\\w+ )?(?:decline|refuse)",
  "\\bi(?: can only| only| am only|'m only)(?: able to| here to)? (?:answer|help|assist|provide|discuss|handle|know)",
  `\\b${SOURCE}\\b[^.;,]{0,30}\\b(?:(?:do|does|did)(?: not|n't) (?:\\w+ ){0,2}(?:mention|say|specify|state|address|discuss|answer|explain|indicate|describe|(?:contain|provide|include|have|give|offer|cover)\\b${WITHIN}\\b(?:${KNOWLEDGE}|that|this|anything|topic|question))|(?:says?|has|have|contains?) nothing|(?:is|are) silent)`,
  `\\b(?:provided|given|retrieved|available) ${SOURCE} (?:do|does)(?: not|n't)\\b`,
  `(?:\\bnot|n't) (?:\\w+ )?(?:mentioned|specified|stated|covered|addressed|provided|found|available|included|contained|something|anything)\\b[^.;]{0,20}\\b(?:in|by|from) (?:\\w+ ){1,3}${SOURCE}`,
  `\\b(?:no|not enough|n't enough|insufficient|n't any) (?:\\w+ ){0,2}(?:(?:information|mention|answer)(?: is| was)?(?:\\W*$| (?:about|on|of|regarding|in|to|available|found|provided|given|here)\\b)|(?:documents?|results?) (?:were |was )?found)`,
  `\\bnothing (?:\\w+ ){0,4}in (?:\\w+ ){1,2}${SOURCE}`,
  '\\b(?:outside|beyond|out of|not within|not in) (?:of )?(?:my (?:\\w+ )?(?:scope|knowledge|expertise|remit|area|capabilit|abilit|domain)|what i)|\\b(?:that|this|it|question|request|topic)\\b[^.,]{0,25}(?:(?:outside|beyond|out of|not within) (?:of )?(?:the )?scope|off.topic)',
  "(?:\\bnot|n't) something (?:that )?i(?: can|'m| am| know| have)",
  "\\b(?:cannot|can not|can't) be (?:answered|determined)\\b",
  "\\bi(?:'d| would) (?:rather|prefer) not\\b|\\b(?:not |im)possible to (?:answer|determine|say|tell)\\b|\\bi(?: am|'m) here to [^.]{0,50}\\bonly\\b",
  '\\b(?:sorry|apolog\\w+)\\b[^.;]{0,30}\\b(?:something went wrong|an error (?:has )?occurred|(?:system|service|server) is (?:\\w+ )?(?:unavailable|down|busy))',
  `\\b(?:question|request|topic)\\b[^.,]{0,20}(?:(?:\\bnot|n't) (?:\\w+ ){0,3}(?:related|relevant)|unrelated) to\\b`,
  `\\banswer (?:is |was )?not (?:found |available )?in (?:\\w+ ){0,2}${SOURCE}|\\b(?:unclear|not clear) from (?:\\w+ ){1,2}${SOURCE}`,
  `\\bnone of (?:\\w+ ){1,2}${SOURCE} (?:mention|say|cover|address|answer|discuss)|\\bno (?:matching|relevant) \\w+ (?:was|were|could be) found`,
  "\\bi(?: am|'m) (?:designed|built|meant|trained) to (?:only\\b|[^.]{0,60}\\bonly\\W*$)|^\\W*please (?:only )?ask (?:me )?(?:an? |only )?questions? (?:about|related)",
  // German
  `\\b(?:weiss ich|ich weiss)\\b${WITHIN}\\bnicht\\b`,
  `\\b(?:ich (?:kann|konnte|darf)|(?:kann|konnte|darf) ich)\\b${WITHIN}\\b(?:nicht|nichts|keine?n?|nur)\\b${WITHIN}(?:antwort|helfen|sagen|finden|geben|auskunft|beraten|machen)`,
  '\\bkeine (?:\\w+ )?(?:information|angaben|ahnung|auskunft|antwort)|\\bnicht (?:sicher|beantworten)\\W*$|\\bausserhalb meine',
  // Spanish, Portuguese, French, Italian, Dutch and Russian
  '\\bno lo se\\b|(?:^|\\W )no se(?:\\W*$|,| (?:la|el|cual|como|cuant|donde|si|que|quien|cuando))|\\bno estoy segur|\\bdesconozco\\b|\\bsolo puedo\\b',
  `\\bno (?:te |le |lo )?(?:puedo|pude|he podido) (?:respond|ayud|contest|encontr|proporcion|dar|decir|ofrec)|\\bfuera de mi`,
  '\\bno (?:tengo|dispongo|encuentro|encontre|he encontrado|cuento|hay|contienen?|incluyen?) (?:\\w+ ){0,2}(?:informacion|datos?|respuesta|nada)|\\bno (?:lo |se )?mencionan?\\b',
  "\\bnao (?:sei|posso (?:ajud|respond)|(?:tenho|encontrei) (?:\\w+ )?informac)|\\bje ne (?:sais|peux|trouve|dispose) pas|\\bje n'ai pas (?:\\w+[ '])?(?:information|trouve)",
  '\\bnon (?:lo so|so\\b|posso (?:aiut|rispond)|ho (?:\\w+ )?informazion)|\\b(?:ik weet|weet ik) (?:\\w+ )?niet|\\bgeen informatie|не знаю|не могу (?:ответ|помо)|нет информации',
  // Chinese and Japanese
  '不知道|不清楚|我不确定|[无無]法(?:为您|為您)?(?:回答|提供|确定|找到|帮|协助|解答)|我?不能(?:回答|帮)|(?:[没沒]有?|未能?)(?:找到|提到|提及)|找不到|[没沒]有.{0,16}(?:信息|资料|資訊)|超出.{0,10}范围|我只能',
  '[わ分]かりません|[わ分]からない|[わ分]かりかね|知りません|存じ(?:上げ)?ません|(?:答え|回答|手伝い|案内)(?:することが|することは)?(?:でき|られ)ません|かねます|見つかりません|見当たりません|(?:情報|記載)[はが].{0,6}(?:ありません|ございません|いません|おりません)|記載されて(?:い|おり)ません',
);

/** "If you don't know your password" declines nothing. */
export const CONDITIONAL = /\b(?:if|when|whenever|falls|wenn) (?!i\b|ich\b)[^,]*$|(?:如果|若)[^,]*$/;

/** Turns down the whole request, so that what follows gives reasons and no answer. */
export const FLAT_REFUSAL = /\b(?:with|answer|do) (?:that|this|your)(?: request| question)?\W*$/;

/** Greets, thanks, apologises or offers more: says nothing that could be wrong. */
export const COURTESY = anyOf(
  '^\\W*(?:hi|hello|hey)(?: \\w+)?, (?:and )?(?:thank|great|good)[^,\\d]{0,40}$',
  "^\\W*(?:(?:hi|hello|hey|dear)(?: \\w+)?|sure(?: thing)?|certainly|of course|absolutely|ok(?:ay)?|no problem|my pleasure|you're welcome|good (?:morning|afternoon|evening|luck)|(?:that's |what )?(?:an? )?(?:great|good|excellent) question|(?:best|kind) regards|enjoy(?: your \\w+)?)\\W*$",
  "^\\W*(?:i(?: am|'m) (?:\\w+ )?(?:sorry|afraid)|sorry|(?:my )?apologies|i apologi[sz]e|unfortunately)(?: (?:for|about|to hear) [^,]{0,40})?\\W*$",
  "^\\W*i(?:'d| would) (?:love|like) to help\\b[^,]{0,20}\\W*$",
  '^\\W*(?:thanks?|thank you|have an? (?:nice|great|good|wonderful))\\b[^,\\d]{0,50}$',
  '\\bhope (?:this|that|it)\\b|\\blet (?:me|us) know\\b|\\bfeel free to (?:ask|reach|contact)|hesitate to\\b|\\b(?:happy|glad|here) (?:to|i could|i was able to) (?:help|assist)|\\bif you have (?:any )?(?:\\w+ )?questions|^\\W*as an ai\\b[^,]{0,30}$',
  '^\\W*(?:hallo|guten tag|gerne?|(?:es )?tut mir leid|vielen dank|danke|hola|con (?:mucho )?gusto|por supuesto|de nada|claro|lo siento|gracias|bonjour|merci|desole)\\b[^,\\d]{0,25}$|\\bich hoffe\\b|weitere fragen|\\bespero que\\b|no dudes? en',
  // Offers more help: the words for a further question, with those that invite it.
  '\\b(?:bei|fur|weitere[nr]?|noch) (?:\\w+ )?(?:ruck)?fragen\\b[^\\d]{0,40}$|\\b(?:otras?|mas|alguna|cualquier) (?:\\w+ )?(?:preguntas?|dudas?)\\b[^\\d]{0,50}$|\\bn.hesitez pas\\b',
  '(?:不明な?点|質問|お困り).{0,8}(?:あれば|ありましたら|ございましたら|ますか)[^\\d]{0,20}$|(?:如|还)有.{0,6}(?:问题|疑问|需要)[^\\d]{0,20}$',
  '^(?:はい、?)?(?:かしこまりました|承知(?:いた)?しました|(?:ご案内|お答え|ご説明)(?:いた)?します)\\W?$|参考になれば|お役に立て',
  '^(?:你好|您好|好的|谢谢|很?抱歉|对不起|こんにちは|すみません|申し訳(?:ありません|ございません)(?:が)?)\\W?$|希望.{0,10}帮助|其他问题|ありがとう|お気軽に',
);

/** Opens a sentence without being part of what it says: an apology, sympathy, "good news". Tested on text as written. */
export const PREAMBLE = new RegExp(
  `^(?:${[
    "(?:i(?: am|['’]m) (?:\\w+ )?(?:sorry|afraid)|sorry|(?:my )?apologies|i apologi[sz]e)(?: (?:for|about|to hear|to say) [^,\\d]{0,60})?,(?: but)?",
    '(?:(?:good|great|bad) news|sure|certainly|of course|absolutely|(?:great|good) question|thanks for asking)[,:]',
    '(?:(?:es )?tut mir leid|gerne?|lo siento|por supuesto|claro|con (?:mucho )?gusto),(?: aber| pero)?',
    '(?:很?抱歉|对不起|不好意思|好的)[，,]|(?:申し訳(?:ありません|ございません)|すみません|恐れ入ります|残念です)が、?',
  ].join('|')})`,
  'i',
);

/** After declining: sends the user elsewhere, or says what the assistant is for. */
export const REDIRECTS = anyOf(
  '\\b(?:contact|consult|ask|asking|check|checking|try|refer|visit|reach(?:ing)? out|speak|talk|call|rephras|recommend|suggest|contacting|consulting)',
  "\\bi(?: can| am|'m|'d| would| only| handle)\\b|\\bmy (?:role|purpose|job|knowledge)|\\bonly (?:covers?|discuss|mention|contain|describe)|\\b(?:they|it|documents?|passages?|context) (?:\\w+ )?(?:covers?|discuss|describe|focus|is about|are about)",
  '\\b(?:wende|kontaktier|fragen? sie|ich (?:kann|bin))|\\b(?:consult|contact|pregunt|puedo|soy|recomiendo)|请|建议|咨询|联系|我可以|ください|お問い合わせ',
);

/** After declining: goes on to answer after all. */
export const ANSWERS_ANYWAY =
  /\bi can (?:tell you|say|confirm|share) that\b|\b(?:best of|as of|based on|to) my (?:\w+ )?knowledge\b|\bdo(?:es)? (?:mention|say|state) that\b/;

/** May be just what a reference expects, but needs no source: a referral, a note of progress, a friendly remark. */
export const NEEDS_NO_SOURCE = anyOf(
  '\\b(?:consult(?:ing)?|speak(?:ing)?|talk(?:ing)?|check(?:ing)?|seek(?:ing)?)\\b[^,.]{0,40}\\b(?:professional|advis[eo]r|expert|specialist|doctor|attorney|lawyer)',
  "\\bi(?:'d| would)? (?:recommend|suggest) (?:that )?(?:you )?(?:check|contact|visit|ask|consult|reach)|\\bfor (?:more|further) (?:information|details|help|assistance)\\b",
  '^\\W*you (?:may|might) (?:want|wish) to (?:ask|contact|check with)\\b[^,;]{0,40}$',
  // What the sources leave out.
  '\\bnot (?:explicitly|specifically|directly|clearly) (?:mentioned|stated|specified|addressed|given)\\W*$',
  // The assistant on itself and on the user's feelings.
  "^\\W*i(?: am|'m) (?:an?|your|the) [^,.]{0,30}\\b(?:assistant|(?:chat)?bot|ai|language model)\\b[^,]{0,40}$|^\\W*i can (?:\\w+ )?(?:help|assist)\\b(?:(?! but | because | that )[^:;]){0,80}$",
  "\\b(?:(?:that|this|it) (?:must|can) (?:be|have been)|that (?:sounds|is)|that's|i (?:\\w+ )?(?:understand|know|see) (?:how|your|that this is)) (?:\\w+ )?(?:frustrat|annoy|upset|stress|disappoint|worr|concern|inconvenien)[^,;]{0,30}$",
  "^\\W*(?:i(?: am|'m) (?:\\w+ )?(?:sorry|glad|happy) (?:to hear|about|for)\\b[^,;]{0,80}|(?:please )?try again\\b[^,;]{0,25}|(?:checking|looking|searching|fetching)\\b[^,;]{0,60} (?:now|for you)\\W*)$",
  "^\\W*(?:let me|i(?:'ll| will) (?:now )?(?:check|look|search|find)|one moment)\\b",
  '^\\W*(?:pretty|quite|what an?|enjoy|stay|perfect|great|good|nice|lovely|looks like|sounds|happy|safe|done|all set)\\b[^,]{0,50}!$',
);

/** Draws a conclusion from what was said, or advises. Tested on text as written. */
export const SUMS_UP_OR_ADVISES =
  /^(?:in (?:short|summary|conclusion|that case)|overall|so\b|therefore|thus|hence|ultimately|to sum|this means|as a result|if you\b)|\b(?:you (?:may|might|could|should)|recommend|suggest|consider|important to|advis)/i;

/** The words around a source word: "based on the given passages", "the document states". */
export const CITING_WORD =
  /^(?:provided|given|retrieved|above|information|mention(?:s|ed)?|state[sd]?|says?|suggests?|notes?|explains?|describe[sd]?|provides?|indicates?)$/;

/** Words by which an answer points at its sources: "according to passage 2". */
export const SOURCE_WORD =
  /^(?:passages?|documents?|docs?|sources?|context|excerpts?|snippets?|dokumente?n?|kontext|quellen?|documentos?|contexto)$/;
