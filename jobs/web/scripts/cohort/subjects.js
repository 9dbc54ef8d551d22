import { levelSlider } from "../common/controls.js";
import { count, short } from "../common/format.js";
import { numberColumn, table } from "../common/table.js";
import { invariantTerms, side } from "../common/terms.js";

/** The address of the report in a result's folder, or null if there is no result. */
export function reportAddress({ folder }) {
  return folder && `${folder.split("/").map(encodeURIComponent).join("/")}/report.html`;
}

/** Every subject, failures first, with its bounds at the chosen level. */
export function showSubjects(section, cohort, state) {
  levelSlider(section.select(".controls"), state, cohort.levels);
  const ifDone = (value, subject) => (subject.status === "ok" ? count(value) : "–");
  const number = (title, value) => numberColumn(title, value, ifDone);
  const sizes = [
    number("Rows", ({ n }) => n),
    number("Effective size", ({ effectiveSize: size }) => size && Math.round(size)),
    number("Nodes", ({ d }) => d),
  ];
  const columns = [
    { title: "Subject", value: ({ subject }) => subject, link: reportAddress },
    { title: "Group", value: ({ group }) => group },
    { title: "Status", value: status },
    ...(cohort.levels.length === 0 ? [] : sizes),
    ...cohort.invariants.map(({ name, dataEnd }) =>
      number(`${invariantTerms(name).title}, ${side(dataEnd)}`, ({ bounds }) => {
        const values = bounds?.find(({ invariant }) => invariant === name)?.[dataEnd];
        return values?.[cohort.levels.indexOf(state.level)] ?? null;
      }),
    ),
    {
      title: "Failure or warnings",
      wide: true,
      value: (s) => (s.status === "failed" ? s.reason : s.warnings.join(", ")),
    },
  ];
  const failed = (subject) => subject.status === "failed";
  const fill = table(section, {
    label: "Subjects",
    columns,
    search: "Find a subject",
    flagged: failed,
    page: 40,
  });
  const at = section.insert("p", ".controls").attr("class", "note");
  state.watch(["level"], () => {
    at.text(cohort.levels.length > 0 ? `The bounds are at level ${short(state.level, 6)}.` : "");
    fill(
      d3.sort(
        cohort.subjects,
        (subject) => !failed(subject),
        ({ warnings }) => warnings.length === 0,
      ),
    );
  });
}

function status(subject) {
  if (subject.status === "none") {
    return "read";
  }
  return subject.status === "ok" && !subject.comparable ? "ok, other nodes" : subject.status;
}
