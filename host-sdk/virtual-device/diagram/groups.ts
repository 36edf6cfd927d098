/** Things that are joined in groups, directly or through each other. */
export class Groups<Member> {
  readonly #parents = new Map<Member, Member>();

  /** The member that stands for the whole group. */
  leader(member: Member): Member {
    let leader = member;
    while (this.#parents.has(leader)) leader = this.#parents.get(leader)!;
    if (leader !== member) this.#parents.set(member, leader);
    return leader;
  }

  join(first: Member, second: Member): void {
    if (!this.areJoined(first, second)) this.#parents.set(this.leader(second), this.leader(first));
  }

  areJoined(first: Member, second: Member): boolean {
    return this.leader(first) === this.leader(second);
  }
}
