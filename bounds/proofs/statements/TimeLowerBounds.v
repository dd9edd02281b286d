(* No algorithm terminates by time 2n - 2, or stabilizes by time 2n - 4 (section 2.3). Ports do not help to
   terminate sooner (Open Problem 6, section 3.7). *)
From Coq Require Import QArith List Arith.
From Histree Require Import Networks HistoryTrees Problems.
Import ListNotations. Open Scope nat_scope.

(* The model is a class of networks, and m is the agents' awareness. Take any Counting algorithm that is never
   wrong in the model's connected networks with one leader. Then in one of these networks, with exactly n agents,
   even the leader has no output up to time 2n - 2. *)
Definition leader_waits (m : awareness) (n : nat) (model : network -> Prop) : Prop :=
  forall A, algorithm m A ->
    (forall G, fits (Counting 1) G -> model G -> never_wrong A G) ->
    exists G a,
      fits (Counting 1) G /\ model G /\ size G = n /\ In a (agents G) /\ is_leader a = true /\
      forall t x, t <= 2 * n - 2 -> ~ A t a x.

(* THEOREM. That is so in undirected static networks, which may have loops. *)
Definition theorem_termination_lower_bound : Prop :=
  forall m n, m = Unaware \/ m = Late -> 1 <= n ->
    leader_waits m n (fun G => undirected G /\ static G).

(* THEOREM. It is also so in simple directed dynamic networks, with ports or with any other awareness. *)
Definition theorem_ports_lower_bound : Prop :=
  forall m n, 2 <= n -> leader_waits m n simple.

(* THEOREM. No algorithm is right at time 2n - 4 in all undirected static networks of at most n agents. This holds
   for Counting with one leader, and for Average Consensus with none. *)
Definition theorem_stabilization_lower_bound : Prop :=
  forall m n P l A,
    m = Unaware \/ m = Late -> 2 <= n ->
    (P, l) = (Counting 1, 1) \/ (P, l) = (Average, 0) ->
    algorithm m A ->
    ~ forall G, connected G -> leaders G = l -> undirected G -> static G -> size G <= n ->
        right_at (2 * n - 4) P A G.
