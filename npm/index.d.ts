export type Problem = "parallel" | "job-shop" | "flow-shop" | "earliness-tardiness" | "batch" | "deterioration" | "factories";
export type Measure = "makespan" | "tardiness" | "late-jobs" | "max-tardiness" | "flow-time" | "setup";
export type Objective = Measure | "deviation" | Partial<Record<Measure, number>>;

/** A time or, with a calendar, ISO text such as 2027-01-11T08:00. */
export type Moment = number | string;
/** One number, one a machine with null where it cannot run, or numbers by machine or group. */
export type Duration = number | (number | null)[] | Record<string, number | null>;

export interface Instance {
  format?: number;
  problem: Problem;
  name?: string;
  machines?: number | Machine[];
  factories?: { id?: string; machines?: number }[];
  calendar?: Calendar;
  objective?: Objective;
  setups?: Setups[];
  capacity?: number;
  due?: Moment;
  idle?: boolean;
  jobs: Job[];
}

export interface Calendar {
  begin?: string;
  unit?: "hour" | "minute" | "second";
  /** As in "Mon-Fri 08:00-12:00 13:00-17:00; Sat 08:00-12:00". */
  week?: string;
  closed?: string[];
  /** Shifts on given dates, each as in "2027-01-16 08:00-12:00". */
  extra_shifts?: string[];
  time_basis?: TimeBasis;
}

/** What timestamps and lateness count: the time in which any machine works, or clock time. */
export type TimeBasis = "working" | "elapsed";

export interface Machine {
  id?: string;
  group?: string;
  family?: string;
  down?: [Moment, Moment][];
  week?: string;
  extra_shifts?: string[];
  maintenance?: number;
}

export interface Setups {
  machines?: string[];
  families?: string[];
  times?: number[][];
  time?: number;
}

export interface Step {
  id?: string;
  duration: Duration;
  pin?: { machine: string; start?: Moment };
  /** The step's number in its source, such as operation "20". */
  key?: string;
  /** On a step, it replaces the job's. */
  family?: string;
  /** Time added to the changeover before the step, whatever ran before it. */
  setup?: number;
  /** The earliest start. */
  release?: Moment;
  /** Whether work on the step has begun. */
  status?: "pending" | "running";
  notes?: Record<string, string>;
}

export interface Job extends Partial<Step> {
  steps?: Step[];
  after?: string[];
  due?: Moment;
  weight?: number;
  size?: number;
  early_weight?: number;
  late_weight?: number;
  wear?: number | number[];
  slowdown?: number | number[];
}

export interface Operation {
  kind: "job" | "setup" | "maintenance";
  job?: string;
  step?: number;
  batch?: number;
  machine: string;
  start: number;
  end: number;
  start_at?: string;
  end_at?: string;
  /** The key, id and family of the step. */
  key?: string;
  step_id?: string;
  family?: string;
}

export interface JobResult {
  id: string;
  end: number;
  /** The end minus the due date, if there is one; negative if the job is early. */
  lateness?: number;
  end_at?: string;
}

export interface Schedule {
  operations: Operation[];
}

export interface Progress {
  seconds: number;
  objective: number;
  /** No schedule has a lower objective. */
  bound: number;
}

export interface Result extends Schedule, Progress {
  format: number;
  problem: Problem;
  method: string;
  /** With work, it replays the operations on one thread, on any platform. */
  seed: number;
  work: number;
  status: "optimal" | "feasible";
  /** (objective − bound) / objective */
  gap: number;
  measures?: Partial<Record<Measure, number>>;
  jobs: JobResult[];
  /** The time of a freeze, under which the status and the bound hold. */
  freeze?: number;
  time_basis?: TimeBasis;
  /** When a re-plan begins. The result's times count from then. */
  now?: string;
  /** The steps that had begun by then. */
  running?: RunningStep[];
  /** What each machine was set up for then. */
  machine_families?: Record<string, string>;
}

export interface RunningStep {
  job: string;
  step?: number;
  machine?: string;
  remaining: number;
  /** The part of the file's duration that was taken as done. */
  worked?: number;
}

export interface Verdict {
  valid: boolean;
  objective: number;
  /** Each broken rule, in plain words. */
  violations: string[];
  faults: { kind: string; job?: string; step?: number; machine?: string }[];
  /** The result's own objective, if that is wrong. */
  claimed_objective?: number;
}

export interface SolveOptions {
  /** "auto" by default. The MILP methods are not in this package. */
  method?: string;
  set?: Record<string, string | number | boolean>;
  /** In seconds; 5 if there is no work either. */
  time?: number;
  work?: number;
  /** 1 by default. */
  seed?: number;
  /** How many workers search, each with a seed of its own; 1 by default. */
  threads?: number;
  /** A schedule to begin from, which may be partial, or of an instance that has changed since. */
  start?: Schedule | Operation[];
  /** The instance lists what is left to do at this time, at which the plan begins. */
  now?: Moment;
  /** Told what was taken as running, and of an ambiguous start; console.warn by default. */
  onWarning?(warning: string): void;
  /** Keeps what starts before this moment in start. */
  freeze?: Moment;
  /** Ends the search, which resolves with the best schedule so far. If it is aborted already, solve rejects. */
  signal?: AbortSignal;
  /** Called about ten times a second for each thread. */
  onProgress?(progress: Progress): void;
}

export type FileContent = string | ArrayBuffer | ArrayBufferView | Blob;

export type TableKind = "orders" | "routings" | "machines" | "changeovers" | "machine-order" | "times" | "resources" | "ignore";

/** The decisions of a job table's reading, as the command line's --save-mapping writes them. */
export interface Mapping {
  format: 1;
  problem: Problem;
  layout: "down" | "across";
  columns: { header: string; field: string; machine?: string; unit?: string }[];
  unit?: string;
  decimal?: string;
  dates?: string;
  hidden?: boolean;
  statuses?: Record<string, string>;
  ties?: string;
  titles?: string[];
  tables?: Record<string, string>;
}

/** An ambiguity in a job table. An answer sets one of the ReadOptions; "column" sets `columns[header]` to `role`. */
export interface Question {
  text: string;
  column?: number;
  header?: string;
  line?: number;
  samples?: string[];
  answers: { label: string; option: string; value: string; role?: string }[];
}

/** What a file does not say, named as the command line's flags are. */
export interface ReadOptions extends Calendar, Pick<Instance, "objective" | "capacity" | "due" | "idle"> {
  /** Further tables of the same instance, by name: routings, machines or changeovers. */
  files?: Record<string, FileContent>;
  /** What a worksheet or one of those files holds, by name. The first file is called "instance". */
  tables?: Record<string, TableKind>;
  /** The instance's setups, or a table of changeovers. */
  setups?: Setups[] | FileContent;
  /** The encoding of bytes that are not UTF-8, such as "windows-1252". */
  encoding?: string;
  problem?: Problem;
  machines?: number | number[];
  maintenance?: number | string;
  "setup-time"?: number;
  from?: string;
  index?: number;
  decimal?: "point" | "comma";
  dates?: "dmy" | "mdy";
  /** What a column holds, by its header: a field, "note" or "ignore". */
  columns?: Record<string, string>;
  layout?: "down" | "across";
  /** The line on which a job table starts. */
  header?: number;
  /** Rows that are jobs, or that are not, as in "4,7-9". */
  keep?: string;
  skip?: string;
  hidden?: boolean;
  /** What the words of a status column mean, as in "Parked=pending,Z9=done". */
  status?: string;
  /** How to read rows of one job with the same step number. */
  ties?: "alternatives" | "sequential";
  /** The number from which release and due times count. */
  origin?: number;
  /** The method that will solve the instance, which may decide a job table's problem. */
  method?: string;
  /** The decisions of an earlier reading, applied in place of inference. */
  mapping?: Mapping;
  /** Receives the decisions of this reading, if the file is a job table. */
  onMapping?(mapping: Mapping): void;
  jobs?: number;
  set?: Record<string, string | number>;
  /** Told what was assumed or left out; console.warn by default. */
  onWarning?(warning: string): void;
}

export interface GanttOptions {
  width?: number;
  from?: number;
  to?: number;
  jobRows?: boolean;
  colour?: "lateness" | "family" | "job" | `note:${string}`;
  /** The id of a job whose route is to stand out. */
  job?: string;
  critical?: boolean;
}

/** A fault in the input. The place is given as far as it is known. */
export class EscalaError extends Error {
  /** Such as "invalid", "missing", "unknown", "ambiguous" or "too-large". */
  kind: string;
  field?: string;
  job?: string;
  machine?: string;
  row?: number;
  line?: number;
  column?: number;
  /** Every open question about a job table. */
  questions?: Question[];
  /** Every invalid cell of a job table, up to 100. */
  invalid_cells?: { line?: number; column?: number; field?: string; reason: string }[];
}

/** Searches off the main thread, and returns a checked schedule with a bound. */
export function solve(instance: Instance | string, options?: SolveOptions): Promise<Result>;

/** Recomputes a schedule's objective, and lists every rule that it breaks. */
export function check(instance: Instance | string, result: Schedule | string): Promise<Verdict>;

/** Reads JSON, a job table as CSV or xlsx, or a benchmark file. */
export function read(file: FileContent, options?: ReadOptions): Promise<Instance>;

/** Returns an xlsx workbook to fill in, with a sheet each for orders, routings, machines and changeovers. */
export function template(): Promise<Uint8Array>;

/** Draws a schedule as SVG text. */
export function gantt(instance: Instance | string, result: Schedule | string, options?: GanttOptions): Promise<string>;
