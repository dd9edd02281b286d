(* Open Problems 11 and 13 (section 3.12): terminating Counting with a known number of leaders, and with messages
   and memory of O(log n) bits. The rule is ours, and histree calls it token-counting.

   The leaders make tokens, and all agents even them out with their neighbours. Then each holds about 1/n of them.
   Agents do not know how long that takes, so they work in phases, which guess that n is below m = 2, 4, 8, ... *)
From Coq Require Import ZArith List Permutation.
From Histree Require Import Networks Protocols.
Import ListNotations. Open Scope Z_scope.

(** * The exchange of tokens

   Numbers are integers here. Both "a / b" and log2 round down, and "Z.quot a b" rounds toward zero. *)

(* An agent reads its messages one at a time, so that it never has to store them. It keeps two numbers while it does:
   how many it has read, and its balance of tokens. *)
Record tally := Tally { heard : Z; balance : Z }.

(* An agent that sent x reads the message y, and adds (y - x) / d to its balance. It reads at most m messages. *)
Definition read_message (m d x : Z) (so_far : tally) (y : Z) : tally :=
  if heard so_far <? m then Tally (heard so_far + 1) (balance so_far + Z.quot (y - x) d) else so_far.

(* An agent reads a list of messages from left to right, and starts with a balance of x. *)
Definition read_messages (m d x : Z) (inbox : list Z) : tally :=
  fold_left (read_message m d x) inbox (Tally 0 x).

(* An agent's tokens after the step. An agent that hears m messages or more is crowded, and drops all its tokens. *)
Definition exchange (m d x : Z) (inbox : list Z) : Z :=
  let result := read_messages m d x inbox in
  if heard result <? m then balance result else 0.

(* At the end of a phase, an agent has x of the L tokens that the leaders made. It rounds L / x to the nearest whole
   number, and a half up. It believes the result only if that is below m. *)
Definition estimate (m L x : Z) : option Z :=
  let nearest := (2 * L + x) / (2 * x) in
  if andb (0 <? x) (nearest <? m) then Some nearest else None.

(** * The protocol for simple graphs *)

(* The tokens that each leader makes in the phase with guess m. *)
Definition supply (m : Z) : Z := 2 * m ^ 4.

(* The number of steps in that phase. *)
Definition phase_length (m : Z) : Z := m ^ 3 * (Z.log2 m + 1) / 4.

(* A state has the guess m, the number of steps that are left in the phase, and the tokens. An agent has terminated
   once it has a verdict. *)
Record token_state := TokenState { guess : Z; timer : Z; tokens : Z; verdict : option Z }.

(* The state in which an agent starts the phase with guess m. *)
Definition start_phase (me : label) (m : Z) : token_state :=
  TokenState m (phase_length m) (if leads me then supply m else 0) None.

(* An agent ends that phase with x tokens, and knows that there are l leaders. It terminates or doubles m. *)
Definition end_phase (l : nat) (me : label) (m x : Z) : token_state :=
  match estimate m (Z.of_nat l * supply m) x with
  | Some n => TokenState m 0 x (Some n)
  | None => start_phase me (2 * m)
  end.

(* In a step, an agent that has terminated keeps its state. Any other exchanges tokens, with the divisor d = m. *)
Definition token_step (l : nat) (me : label) (s : token_state) (inbox : list Z) : token_state :=
  match verdict s with
  | Some _ => s
  | None =>
      let m := guess s in
      let x := exchange m m (tokens s) inbox in
      if timer s =? 1 then end_phase l me m x else TokenState m (timer s - 1) x None
  end.

(* The agents are told the number l of leaders (section 3.2). A message is the sender's number of tokens. No agent
   uses its outdegree or its input. *)
Definition token_counting (l : nat) : protocol Z := {|
  state := token_state;
  message := Z;
  initial me := start_phase me 2;
  send _ _ s := tokens s;
  receive me _ s inbox := token_step l me s inbox;
  output := verdict
|}.

(** * The theorems for simple graphs *)

(* The model: the network is connected, undirected and simple in every step, and it has l >= 1 leaders. *)
Definition simple_with_leaders (l : nat) (G : network) : Prop :=
  connected G /\ undirected G /\ simple G /\ leaders G = l /\ (1 <= l)%nat.

(* The time at which the first k phases are over, if the phase with guess m takes "steps m". *)
Fixpoint end_of_phases (steps : Z -> Z) (k : nat) : nat :=
  match k with
  | O => O
  | S earlier => end_of_phases steps earlier + Z.to_nat (steps (2 ^ Z.of_nat k))
  end.

(* The end of the first phase with m > n. It is 4 for n = 1, 52 for n = 2 and 3, and 564 for n = 4 to 7. *)
Definition token_counting_time (n : nat) : nat := end_of_phases phase_length (Nat.log2 n + 1).

(* THEOREM. Nobody has an output before that time, and from then on everybody has the output n. So no agent is ever
   wrong, and all terminate together. This holds for n = 1 too, and answers Open Problem 11. *)
Definition theorem_token_counting : Prop :=
  forall l G r, simple_with_leaders l G -> is_clean_run (token_counting l) G r ->
  forall t p, (p < size G)%nat ->
    verdict (r t p) = if (t <? token_counting_time (size G))%nat then None else Some (Z.of_nat (size G)).

(* THEOREM. That time is at most 3 n^3 (log2 n + 2). The logarithm is rounded down, so the bound holds for the real
   one too. *)
Definition theorem_token_counting_time : Prop :=
  forall n : nat, (1 <= n -> token_counting_time n <= 3 * n ^ 3 * (Nat.log2 n + 2))%nat.

(* THEOREM. Every number in a state is at most 32 n^4, and so is every message, whatever the number of leaders. The
   same goes for the tally, after any part of the inbox has been read in any order. So all of them have O(log n) bits.
   So has the total L that an agent computes for its estimate, since l <= n. Thus the network may be congested, and
   memory is logarithmic, as Open Problem 13 asks. *)
Definition theorem_token_counting_sizes : Prop :=
  forall l G r, simple_with_leaders l G -> is_clean_run (token_counting l) G r ->
  forall t p, (p < size G)%nat ->
    let n := Z.of_nat (size G) in
    let s : token_state := r t p in
    2 <= guess s <= 2 * n /\ 0 <= timer s <= 4 * n ^ 4 /\ 0 <= tokens s <= 32 * n ^ 4 /\
    forall read unread, Permutation (read ++ unread) (arrivals (token_counting l) G t (r t) p) ->
      let so_far := read_messages (guess s) (guess s) (tokens s) read in
      0 <= heard so_far <= 2 * n /\ 0 <= balance so_far <= 32 * n ^ 4.

(** * The protocol for multigraphs

   Links may repeat and be loops, so a small network can be crowded too, and then its tokens show nothing. Agents
   divide by d = m^2, and end each phase by flooding a warning if anybody was crowded. *)

(* The tokens that each leader makes. *)
Definition multigraph_supply (m : Z) : Z := 2 * m ^ 5.

(* The number of steps in a phase. The last m of them are for the flood. *)
Definition multigraph_phase_length (m : Z) : Z := m ^ 4 * (Z.log2 m + 1) / 4 + m.

(* A state also says whether the agent knows that somebody was crowded in this phase. *)
Record multigraph_state := MultigraphState { core : token_state; warned : bool }.

(* The state in which an agent starts a phase. *)
Definition start_multigraph_phase (me : label) (m : Z) : multigraph_state :=
  MultigraphState (TokenState m (multigraph_phase_length m) (if leads me then multigraph_supply m else 0) None) false.

(* An agent that was warned makes no estimate. *)
Definition end_multigraph_phase (l : nat) (me : label) (m x : Z) (warning : bool) : multigraph_state :=
  match (if warning then None else estimate m (Z.of_nat l * multigraph_supply m) x) with
  | Some n => MultigraphState (TokenState m 0 x (Some n)) false
  | None => start_multigraph_phase me (2 * m)
  end.

(* In a step, each message is a number of tokens and a warning. An agent exchanges tokens, and is warned if it is
   crowded. In the last m steps it keeps its tokens, and is warned if a neighbour is. *)
Definition multigraph_step (l : nat) (me : label) (s : multigraph_state) (inbox : list (Z * bool)) : multigraph_state :=
  match core s with
  | TokenState _ _ _ (Some _) => s
  | TokenState m steps_left sent None =>
      let flooding := steps_left <=? m in
      let crowded := m <=? heard (read_messages m (m * m) sent (map fst inbox)) in
      let x := if flooding then sent else exchange m (m * m) sent (map fst inbox) in
      let warning := orb (warned s) (if flooding then existsb snd inbox else crowded) in
      if steps_left =? 1 then end_multigraph_phase l me m x warning
      else MultigraphState (TokenState m (steps_left - 1) x None) warning
  end.

(* The agents are again told only l. This is the protocol that histree calls token-counting-multigraphs. *)
Definition multigraph_token_counting (l : nat) : protocol Z := {|
  state := multigraph_state;
  message := Z * bool;
  initial me := start_multigraph_phase me 2;
  send _ _ s := (tokens (core s), warned s);
  receive me _ s inbox := multigraph_step l me s inbox;
  output s := verdict (core s)
|}.

(** * The theorems for multigraphs *)

(* The model: the network is connected and undirected in every step, and it has l >= 1 leaders. *)
Definition multigraph_with_leaders (l : nat) (G : network) : Prop :=
  connected G /\ undirected G /\ leaders G = l /\ (1 <= l)%nat.

(* THEOREM. No agent is ever wrong, even if the degrees have no bound. *)
Definition theorem_multigraph_tokens_never_wrong : Prop :=
  forall l G r, multigraph_with_leaders l G -> is_clean_run (multigraph_token_counting l) G r ->
  never_errs (multigraph_token_counting l) G (fun n => n = Z.of_nat (size G)) r.

(* The network has at most B agents, and none ever has more than B links. The agents do not know B. *)
Definition size_and_degrees_within (B : nat) (G : network) : Prop :=
  (size G <= B /\ forall t p, p < size G -> length (receivers G t p) <= B)%nat.

(* THEOREM. All agents terminate in the same step, with the output n. That is by the end of the first phase with m >
   B, and so by time 5 B^4 (log2 B + 2). *)
Definition theorem_multigraph_tokens_terminate : Prop :=
  forall l G r B, multigraph_with_leaders l G -> is_clean_run (multigraph_token_counting l) G r ->
  size_and_degrees_within B G -> exists T : nat,
    (T <= end_of_phases multigraph_phase_length (Nat.log2 B + 1) <= 5 * B ^ 4 * (Nat.log2 B + 2))%nat /\
    forall t p, (p < size G)%nat -> verdict (core (r t p)) = if (t <? T)%nat then None else Some (Z.of_nat (size G)).

(* THEOREM. Every number in a state, a message or a tally is at most 64 B^5, and so it has O(log B) bits. *)
Definition theorem_multigraph_tokens_sizes : Prop :=
  forall l G r B, multigraph_with_leaders l G -> is_clean_run (multigraph_token_counting l) G r ->
  size_and_degrees_within B G -> forall t p, (p < size G)%nat ->
    let b := Z.of_nat B in
    let s := core (r t p) in
    2 <= guess s <= 2 * b /\ 0 <= timer s <= 10 * b ^ 5 /\ 0 <= tokens s <= 64 * b ^ 5 /\
    forall read unread, Permutation (read ++ unread) (arrivals (multigraph_token_counting l) G t (r t) p) ->
      let so_far := read_messages (guess s) (guess s * guess s) (tokens s) (map fst read) in
      0 <= heard so_far <= 2 * b /\ 0 <= balance so_far <= 64 * b ^ 5.
