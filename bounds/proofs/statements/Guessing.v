(* The paper's terminating Counting algorithm (section 3.2) is never wrong, and finishes by time 3n - 3. The paper
   only sketches it, so the moves below are our reading. They may be made in any order. *)
From Coq Require Import QArith List Arith.
From Histree Require Import Networks HistoryTrees Problems.
Import ListNotations. Open Scope nat_scope.

(* What the algorithm has noted on a node. *)
Inductive mark :=
| Open                       (* nothing *)
| Guessed (guess : nat)      (* a guess at its anonymity *)
| Counted (anonymity : nat). (* an anonymity that it takes for certain *)

(* Whether a mark is a guess. *)
Definition guessed (x : mark) : bool := match x with Guessed _ => true | _ => false end.

(* Whether a mark is a count. *)
Definition counted (x : mark) : bool := match x with Counted _ => true | _ => false end.

Section Moves.
  (* The algorithm works on the levels 0 ... k of the view of agent a at time T.
     "s t v" is the mark on node v of level t. *)
  Variables (T : nat) (a : agent) (k : nat) (s : nat -> agent -> mark).
  Notation nodes := (nodes T a).
  Notation children := (children T a).

  (* The paper's weight of node v of level t: the number of guesses in its subtree, at most d levels down. *)
  Fixpoint weight (d t : nat) (v : agent) : nat :=
    (if guessed (s t v) then 1 else 0) +
    match d with 0 => 0 | S d => sum (children t v) (weight d (S t)) end.

  (* The sum of the topmost counted nodes in that subtree. *)
  Fixpoint known (d t : nat) (v : agent) : nat :=
    match s t v with
    | Counted c => c
    | _ => match d with 0 => 0 | S d => sum (children t v) (known d (S t)) end
    end.

  (* Every branch of that subtree has a counted node. *)
  Fixpoint cut (d t : nat) (v : agent) : Prop :=
    counted (s t v) = true \/
    match d with
    | 0 => False
    | S d => children t v <> [] /\ forall c, In c (children t v) -> cut d (S t) c
    end.

  (* A node is heavy if it has a guess, and its weight is at least that guess. *)
  Definition heavy (t : nat) (v : agent) : Prop :=
    match s t v with Guessed g => g <= weight (k - t) t v | _ => False end.

  (* Node u is counted, and counted nodes at most d + 1 levels below it account for all its agents.
     With d = 0, the paper calls u a guesser. *)
  Definition explained (d t : nat) (u : agent) : Prop :=
    s t u = Counted (sum (children t u) (known d (S t))).

  (* "may_mark t v x" says that a move may put the mark x on node v of level t. There are three moves. Each ends
     with that conclusion, and what comes before is required. *)
  Inductive may_mark : nat -> agent -> mark -> Prop :=
  (* A guesser u has a red edge to an open node v. No sibling of v has a guess, so that guesses stay well spread.
     The guess is the number of messages that u's agents heard from v's parent, divided by the multiplicity of
     the red edge and rounded up. *)
  | make_guess t u v :
      t < k -> In u (nodes t) -> In v (nodes (S t)) -> explained 0 t u -> 0 < red t u v ->
      s (S t) v = Open ->
      (forall c, In c (children t v) -> guessed (s (S t) c) = false) ->
      let messages := sum (children t u) (fun c => known 0 (S t) c * red t v c) in
      may_mark (S t) v (Guessed ((messages + red t u v - 1) / red t u v))

  (* A heavy node with no heavy node below it is counted as it was guessed. *)
  | count_deepest_heavy t v g :
      t <= k -> In v (nodes t) -> s t v = Guessed g -> heavy t v ->
      (forall t' v', t < t' <= k -> In v' (nodes t') -> alike Late t v v' = true -> ~ heavy t' v') ->
      may_mark t v (Counted g)

  (* Equation 1. If counted nodes account for all agents of v's parent, then those below v account for v. *)
  | count_by_equation_1 t d v :
      S t + d <= k -> In v (nodes (S t)) -> explained d t v -> counted (s (S t) v) = false ->
      may_mark (S t) v (Counted (known d (S t) v)).

  (* The estimate n' is confirmed. Counted nodes down to some level d cut all branches, they add up to n', and
     n' more steps have passed. *)
  Definition confirmed (n' : nat) : Prop :=
    exists d, d <= k /\
      (forall v, In v (nodes 0) -> cut d 0 v) /\
      n' = sum (nodes 0) (known d 0) /\
      d + n' <= T.
End Moves.

(* "reached T a k i s" says that i moves can lead to the marks s. At first only the leader's nodes are counted.
   A move changes the mark of one node. *)
Inductive reached (T : nat) (a : agent) (k : nat) : nat -> (nat -> agent -> mark) -> Prop :=
| start :
    reached T a k 0 (fun _ v => if is_leader v then Counted 1 else Open)
| move i s t v x s' :
    reached T a k i s -> may_mark T a k s t v x ->
    (forall t' v', s' t' v' = if (t' =? t) && alike Late t v v' then x else s t' v') ->
    reached T a k (S i) s'.

(* The rule: output any estimate that some moves confirm. *)
Definition by_guessing : rule :=
  fun T a x => exists k i s n', k <= T /\ reached T a k i s /\ confirmed T a k s n' /\ x == rational n'.

(* THEOREM. The rule is an algorithm, and is never wrong in connected undirected networks with one leader. *)
Definition theorem_guessing_never_wrong : Prop :=
  algorithm Late by_guessing /\
  forall G, fits (Counting 1) G -> undirected G -> never_wrong by_guessing G.

(* THEOREM. Let the time be at least 3n - 3, or 1 if n = 1, and let the levels reach down to 2n - 3 at least. Then
   there can be at most 2n(k + 1) moves, and until n is confirmed there is always another. *)
Definition theorem_guessing_finishes : Prop :=
  forall G T a k i s,
    fits (Counting 1) G -> undirected G -> In a (agents G) ->
    1 <= T -> 3 * size G - 3 <= T -> 2 * size G - 3 <= k <= T ->
    reached T a k i s ->
    i <= 2 * size G * (k + 1) /\
    (confirmed T a k s (size G) \/ exists t v x, may_mark T a k s t v x).
