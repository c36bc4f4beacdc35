// What command/internal/page sends and takes.

/** A question by the keys of a batch's row. The address holds the same. */
type Ask = Record<string, string>;

interface Field { name: string; label: string; hint: string; isSwitch: boolean; isRare: boolean }
interface Offer { verb: string; ring: string; algo: string; summary: string; needs: string[]; takes: string[] }
interface Menu { fields: Field[]; offers: Offer[] }

interface Mention { text: string; verb?: string; options?: { name: string; value?: string }[] }
interface Diagnostic { message: string; option?: string; line?: number; column?: number; parts?: Mention[] }

/** A part of the question as it was understood. */
interface Part { name: string; text: string; latex: string }

/** One page of a list. The count is empty if it is out of reach. */
interface List { first: number; length: number; count: string; hasMore: boolean }

interface Answer {
  text: string;
  note: string;
  /** These two are empty unless the algorithm has that format. */
  svg: string;
  formula: string;
  list?: List;
  json: string;
  latex: string;
  command: string;
  python: string;
}

interface Reply { error?: Diagnostic; warnings?: Diagnostic[]; question?: Part[]; answer?: Answer }

type ToWorker = { kind: "start"; program?: WebAssembly.Module } | { kind: "ask"; request: string };

type FromWorker =
  | { kind: "ready"; menu: string; program: WebAssembly.Module }
  | { kind: "understood" | "reply"; reply: string }
  | { kind: "progress"; stage: string; done: number; total: number }
  | { kind: "ended"; cause: string };
