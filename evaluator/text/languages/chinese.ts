import type { Language } from './language.js';

export const HAN_NUMBERS = `〇=0 零=0 一=1 二=2 两=2 兩=2 三=3 四=4 五=5 六=6 七=7 八=8 九=9 十=x10 百=x100 千=x1e3 万=x1e4 萬=x1e4 亿=x1e8 億=x1e8`;

/** Read a character at a time, but for the words listed here. */
export const chinese: Language = {
  name: 'Chinese',
  functionWords: `或 或者 的 了 是 在 也 都 就 被 把 对 對 从 從 于 於 为 為 以 可 有 这 這 那 其 之 个 個 我 你 您 他 她 它 们 們 吗 嗎 呢 吧 啊 将 將 由 向 到 至
    该 請 请 每 很 还 還 等 所 着 第 约 约为 大约 可以 能够 能 应该 应 根据 按照 通过 什么 多少 哪里 哪些 哪 谁 怎么 如何 是否 一些 一般 一定 一起 一直 一样 一下 统一
    不仅 不同 不断 不错 不久 非常 无论 十分 进行 另外 此外 目前 即可 需 要 须`,
  generalWords: '提供 获得 使用 情况 信息 文档 资料 问题 相关 通常 时间 需要 允许',
  negations: '不 没 沒 没有 无 無 未 勿 无法 不能 不可以 不得 并非 切勿',
  qualifiers: '只 仅 才 除非 除了 如果 超过 以内 以外 之前 之后 避免',
  and: '和 与 與 及 以及 并且 并 而且 且',
  but: '但 但是 不过 然而 而',
  links: '因为 所以',
  yes: '是的 是 可以 对 对的 能 有',
  no: '不 不是 不可以 不能 不行 否 没有',
  numbers: HAN_NUMBERS,
  units: `second 秒, minute 分钟 分鐘, hour 小时 小時, day 天 日, week 周 週 星期, month 个月 個月 月, year 年, metre 米, kilometre 公里 千米
    gram 克, kilogram 公斤 千克, milligram 毫克, yuan 元 块, dollar 美元, euro 欧元, degree 度, percent 百分之, clock 点 點`,
  weekdays: '周一 星期一, 周二 星期二, 周三 星期三, 周四 星期四, 周五 星期五, 周六 星期六, 周日 星期日 星期天',
  synonyms: `员工 职工 雇员 职员, 获得 享有 享受 得到, 经理 主管 上级, 公司 企业, 购买 买, 费用 价格 收费, 需要 必须, 批准 审批 同意
    使用 用, 未来, 无线, 非洲, 医生 大夫, 客户 顾客, 提交 递交, 配送 送达 送货`,
  contrasts: `之前 以前, 之后 以后
    最多 至多 不超过, 最少 至少 不少于
    增加 上升 增长 提高 上涨, 减少 下降 降低 下跌
    开放 开门 营业, 关闭 关门
    买家 买方, 卖家 卖方
    房东, 租客 房客
    寄件人 发件人, 收件人
    上午 早上, 下午, 晚上`,
  denials: `允许 准许, 禁止 严禁
    费用, 免费`,
};
