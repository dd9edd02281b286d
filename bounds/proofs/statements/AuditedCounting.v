(* Open Problem 12 (section 3.12), with no knowledge of the network. The rule is ours, and histree calls it
   congested-counting-audited.

   It counts the agents of an undirected network with one leader, and terminates, in O(n^2 log n) steps. The paper
   takes O(n^3), and the problem asks for O(n^2). Messages have O(log n) bits on simple graphs, and with polynomial
   multiplicities. The agents run epochs D = 2, 4, 8, ..., each of which plays the game of AuditGame.v. *)
From Coq Require Import NArith List Arith Bool.
From Histree Require Import Networks Protocols AuditGame.
Import ListNotations Game. Open Scope nat_scope.

Module Audited.

(** * Messages *)

(* What an agent enters in a query: a pair of numbers, or None, which stands for infinity. *)
Definition entry : Type := option (nat * nat).

(* A message is the alarm of an agent that has aborted, the sender's class, or an entry. *)
Inductive signal := Alarm | Class (x : nat) | Entry (e : entry).

(* A query asks for the least entry or for the greatest. *)
Inductive goal := Least | Greatest.

(* Entry e is at least as good as e'. Pairs are compared lexicographically, and None loses to all. *)
Definition precedes (g : goal) (e e' : entry) : bool :=
  match e, e' with
  | _, None => true
  | None, Some _ => false
  | Some x, Some y => match g with Least => lexicographic x y | Greatest => lexicographic y x end
  end.

(* The better of two entries. *)
Definition better (g : goal) (e e' : entry) : entry := if precedes g e e' then e else e'.

(* Whether a message is the alarm. *)
Definition is_alarm (m : signal) : bool := match m with Alarm => true | _ => false end.

(* Whether a message says that its sender is in class x. *)
Definition is_class (x : nat) (m : signal) : bool := match m with Class y => y =? x | _ => false end.

(* The entry that a message holds. Any other message counts as infinity. *)
Definition entry_in (m : signal) : entry := match m with Entry e => e | _ => None end.

(** * An epoch *)

(* What an agent is doing. It is loyal in the first two cases. *)
Inductive activity :=
(* It has board b and class x, and sends its class for one step. *)
| Listening (b : board) (x : nat)
(* It floods the best entry that it has seen, in this step and "more" further ones. Then it goes on as "next"
   says for the entry that it holds. *)
| Flooding (g : goal) (more : nat) (held : entry) (next : entry -> activity)
| Aborted
| Terminated (N : nat).

Section Epoch.
  (* The guess of this epoch, and whether the agent is the leader. *)
  Variables (D : nat) (leads : bool).

  (* A query takes 2 D steps. All flood their entries for D steps, and then only the leader's result for D. An
     agent aborts if it misses the result, if that is infinite, or if its own entry was better. *)
  Definition query (g : goal) (own : entry) (next : nat * nat -> activity) : activity :=
    Flooding g (D - 1) own (fun found =>
    Flooding g (D - 1) (if leads then found else None) (fun result =>
    match result with
    | Some answer => if precedes g result own then next answer else Aborted
    | None => Aborted
    end)).

  (* A query for one number, which only some agents enter. *)
  Definition query_number (g : goal) (enters : bool) (own : nat) (next : nat -> activity) : activity :=
    query g (if enters then Some (own, 0) else None) (fun answer => next (fst answer)).

  (* An agent of class x queries each of the classes for a member, and then outputs N. *)
  Fixpoint roll_call (x N : nat) (uncalled : list nat) : activity :=
    match uncalled with
    | [] => Terminated N
    | y :: rest => query_number Least (x =? y) 0 (fun _ => roll_call x N rest)
    end.

  (* What an agent of class x does next, if the board is b. *)
  Definition resume (b : board) (x : nat) : activity :=
    match phase_of b with RollCall N => roll_call x N (present (census_of b)) | _ => Listening b x end.

  (* An agent of a class x outside U enters the pair (u, x), for the least class u in U that it heard. *)
  Definition own_pair (b : board) (x : nat) (heard : nat -> nat) : entry :=
    if sources b x then None
    else option_map (fun u => (u, x)) (find (fun u => sources b u && (0 <? heard u)) (present (census_of b))).

  (* The five queries of a probe, for an agent of class x that heard "heard y" messages from each class y. *)
  Definition probe (b : board) (x : nat) (heard : nat -> nat) : activity :=
    query Least (own_pair b x heard) (fun pair =>
    let u := fst pair in
    let v := snd pair in
    query_number Least (x =? u) (heard v) (fun least_at_u =>
    query_number Greatest (x =? u) (heard v) (fun greatest_at_u =>
    query_number Least (x =? v) (heard u) (fun least_at_v =>
    query_number Greatest (x =? v) (heard u) (fun greatest_at_v =>
    let o := Outcome u v least_at_u greatest_at_u least_at_v greatest_at_v in
    match after_probe D b o with
    | Some b' => resume b' (new_class (census_of b) o x heard)
    | None => Aborted
    end))))).

  (* The activity after one step. A loyal agent that hears an alarm aborts. Otherwise a listening agent starts the
     audit if this was the waiting step, or else the queries of a probe. A flooding agent keeps the best entry. *)
  Definition step (a : activity) (inbox : list signal) : activity :=
    match a with
    | Listening b x =>
        if existsb is_alarm inbox then Aborted
        else match phase_of b with
             | Waiting N => resume (start_audit (census_of b) N) x
             | _ => let tally := map (fun y => count inbox (is_class y)) (present (census_of b)) in
                    probe b x (fun y => nth y tally 0)
             end
    | Flooding g more held next =>
        if existsb is_alarm inbox then Aborted
        else let held' := fold_right (better g) held (map entry_in inbox) in
             match more with 0 => next held' | S more' => Flooding g more' held' next end
    | Aborted | Terminated _ => a
    end.
End Epoch.

(* An epoch starts on the first board, with the leader in class 0 and the others in class 1. *)
Definition first_activity (leads : bool) : activity := Listening first_board (if leads then 0 else 1).

(* The message that an agent sends. That of a terminated agent has no effect, since all terminate together. *)
Definition signal_of (a : activity) : signal :=
  match a with Listening _ x => Class x | Flooding _ _ held _ => Entry held | _ => Alarm end.

(* An agent has an output once it has terminated. *)
Definition result (a : activity) : option nat := match a with Terminated N => Some N | _ => None end.

(** * The protocol *)

(* An epoch takes exactly 4 D (log D + 4) (10 D + 1) steps. *)
Definition epoch_length (D : nat) : N := N.of_nat (4 * D) * N.of_nat (Nat.log2 D + 4) * N.of_nat (10 * D + 1).

(* A state has the present epoch D, the number of its steps that are over, and the agent's activity. *)
Record memory := Memory { epoch : nat; clock : N; doing : activity }.

(* The state in which an agent starts the epoch D. *)
Definition start_epoch (leads : bool) (D : nat) : memory := Memory D 0 (first_activity leads).

(* The state after one step. When an epoch ends, an agent that has not terminated forgets all but D and its label, and
   doubles D. *)
Definition update (leads : bool) (s : memory) (inbox : list signal) : memory :=
  let a := step (epoch s) leads (doing s) inbox in
  match result a, N.eqb (clock s + 1) (epoch_length (epoch s)) with
  | None, true => start_epoch leads (2 * epoch s)
  | _, _ => Memory (epoch s) (clock s + 1) a
  end.

(* The agents are told nothing. They use neither their inputs nor their degrees. *)
Definition counting : protocol nat := {|
  state := memory;
  message := signal;
  initial l := start_epoch (leads l) 2;
  send _ _ s := signal_of (doing s);
  receive l _ s inbox := update (leads l) s inbox;
  output s := result (doing s)
|}.

(** * The model and the bounds *)

(* The model: there are at least two agents and one leader, and every step is undirected and connected. Loops and
   parallel links are allowed. *)
Definition in_model (G : network) : Prop := 2 <= size G /\ leaders G = 1 /\ undirected G /\ connected G.

(* The time at which the epoch D = 2^i ends. *)
Definition end_of_epoch (i : nat) : nat := sum (seq 1 i) (fun j => N.to_nat (epoch_length (2 ^ j))).

(* The bound on the time for n agents, which is O(n^2 log n). *)
Definition time_bound (n : nat) : nat := 240 * n * n * (Nat.log2 n + 5).

(* The numbers in a message. There are at most two. *)
Definition numbers_in (m : signal) : list nat :=
  match m with Class x => [x] | Entry (Some (x, y)) => [x; y] | _ => [] end.

End Audited.

(** * The theorems *)

(* THEOREM. No agent ever outputs anything but n. *)
Definition theorem_audited_never_wrong : Prop :=
  forall G r, Audited.in_model G -> is_clean_run Audited.counting G r ->
    never_errs Audited.counting G (eq (size G)) r.

(* THEOREM. All agents terminate in the same step T, with the output n. That is in the first epoch with D >= n, which
   ends within 240 n^2 (log n + 5) steps. The logarithm has base 2, and is rounded down. *)
Definition theorem_audited_terminates : Prop :=
  forall G r, Audited.in_model G -> is_clean_run Audited.counting G r ->
    let i := Nat.log2_up (size G) in
    exists T, Audited.end_of_epoch (i - 1) < T <= Audited.end_of_epoch i /\ T <= Audited.time_bound (size G) /\
      forall t p, p < size G -> output Audited.counting (r t p) = if t <? T then None else Some (size G).

(* THEOREM. A message has at most two numbers. If no agent has more than M links in a step, they are at most M or a
   polynomial in n. So messages have O(log n) bits on simple graphs, and with polynomial multiplicities. *)
Definition theorem_audited_messages : Prop :=
  forall G r M, Audited.in_model G -> is_clean_run Audited.counting G r ->
    (forall t p, p < size G -> length (receivers G t p) <= M) ->
    forall t p x, p < size G -> In x (Audited.numbers_in (sent Audited.counting G t (r t) p)) ->
      x <= max M (2 * Audited.time_bound (size G) + 2).
