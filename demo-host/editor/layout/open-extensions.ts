/** Which extensions of a project are open. A tab remembers that across a reload. */
export class OpenExtensions {
  first?: string;
  second?: string;

  /** `own` is the extension that the project is about. */
  constructor(
    private readonly projectId: string,
    readonly own: string | undefined,
    private readonly onChange: () => void,
  ) {
    this.first = sessionStorage.getItem(`open:${projectId}`) ?? own;
    this.second = sessionStorage.getItem(`beside:${projectId}`) || undefined;
  }

  set(first: string | undefined, second?: string): void {
    Object.assign(this, { first, second });
    sessionStorage.setItem(`open:${this.projectId}`, first ?? "");
    sessionStorage.setItem(`beside:${this.projectId}`, second ?? "");
    this.onChange();
  }
}
