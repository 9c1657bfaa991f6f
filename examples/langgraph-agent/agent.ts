import './tracing.js';
import { MessagesAnnotation, START, StateGraph } from '@langchain/langgraph';
import { ToolNode, toolsCondition } from '@langchain/langgraph/prebuilt';
import { ChatOpenAI } from '@langchain/openai';
import { standInModel } from './stand-in-model.js';
import { tools } from './tools.js';

const { OPENAI_MODEL } = process.env;
if (!OPENAI_MODEL) console.error('A few rules stand in for the model. Set OPENAI_MODEL and OPENAI_API_KEY to use one.');

const model = new ChatOpenAI(
  OPENAI_MODEL
    ? { model: OPENAI_MODEL }
    : { model: 'stand-in', apiKey: 'none', configuration: { fetch: standInModel } },
).bindTools(tools);

const instructions = { role: 'system', content: 'You help the customers of a shop with their orders. Be brief.' };

const graph = new StateGraph(MessagesAnnotation)
  .addNode('agent', async ({ messages }) => ({ messages: [await model.invoke([instructions, ...messages])] }))
  .addNode('tools', new ToolNode(tools))
  .addEdge(START, 'agent')
  .addConditionalEdges('agent', toolsCondition)
  .addEdge('tools', 'agent')
  .compile();

export default async function ask(question: string): Promise<string | undefined> {
  const { messages } = await graph.invoke({ messages: [{ role: 'user', content: question }] });
  return messages.at(-1)?.text;
}
