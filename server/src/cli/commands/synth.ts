import { placeFindings, type Task } from '../../api/specFile';
import type { Call } from '../arguments';
import { resultText, summaryText } from '../resultText';
import type { Session } from '../session';
import { designAll, openToDesign, reportFindings, runJobs, tasksOf } from '../designing';

export async function synth(call: Call, session: Session): Promise<void> {
  const files = call.files.map((name) => openToDesign(name, call, session));
  await (call.json ? collectJson : printTables)(tasksOf(files, call, session), call, session);
}

async function printTables(tasks: Task[], call: Call, session: Session): Promise<void> {
  const { console } = session;
  const designs = await designAll(tasks, call, session, (done) => console.print(resultText(done, console.out.paint)));
  if (designs.length > 1) console.print(summaryText(designs, console.out.paint));
  await reportFindings(designs, session);
}

function collectJson(tasks: Task[], call: Call, session: Session): Promise<void> {
  const jobOf = ({ spec, file }: Task) => ({ kind: 'json', spec, field: call.field, file: file.name }) as const;
  return runJobs(tasks, jobOf, session, (task, { met, findings, json }) => {
    session.missed ||= !met;
    session.matchersJson.push(json);
    session.report(placeFindings(task, findings));
  });
}
