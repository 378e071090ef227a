// Requests to the server.

export const root = new URL("..", import.meta.url).href;

// A tab keeps its name when it is loaded again, but a copy of a tab is another tab.
const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
const tab = (reloaded && sessionStorage.getItem("tab")) || crypto.randomUUID();
sessionStorage.setItem("tab", tab);

export class Refusal extends Error {
  constructor(problems) {
    super(problems.map((problem) => problem.whole).join("\n"));
  }
}

export class Lost extends Error {
  message = "The workbench has stopped. What is marked as not saved stays on this page: start codecheck serve again on this port, and open its new address in this tab.";
}

export async function ask(action, request = {}) {
  let answer;
  try {
    const response = await fetch(`${root}api/${action}`, { method: "POST", body: JSON.stringify({ ...request, tab }) });
    answer = await response.json();
  } catch {
    throw new Lost();
  }
  if (answer.failed) throw new Refusal(answer.failed);
  return answer;
}
