/** Why a rename is not made. The editor shows the message. */
export class Refusal extends Error {}
