// The choice of a project to start from.

import { ask } from "./server.js";

const form = document.forms[0];
const jobs = () => form.querySelector(`[data-country="${form.querySelector("[name=country]:checked").value}"]`);

form.onchange = ({ target }) => {
  if (target.name !== "country") return;
  const job = form.querySelector("[data-country]:not([hidden]) :checked").dataset.job;
  for (const group of form.querySelectorAll("[data-country]")) group.hidden = group !== jobs();
  for (const input of jobs().querySelectorAll("input")) input.checked ||= input.dataset.job === job;
};

form.onsubmit = async (event) => {
  event.preventDefault();
  try {
    await ask("start", { name: jobs().querySelector(":checked").value });
    location.reload();
  } catch (error) {
    Object.assign(form.querySelector("[role=alert]"), { hidden: false, textContent: error.message });
  }
};
