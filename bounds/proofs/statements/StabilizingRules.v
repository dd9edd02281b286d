(* The stabilizing rules of sections 2.3 and 3.3 are right from time 2n - 2 on. With our fallback they are right
   from time 2n - 3 on, which answers Open Problem 2. *)
From Coq Require Import QArith List Arith.
From Histree Require Import Networks HistoryTrees Problems.
Import ListNotations. Open Scope nat_scope.

Section Rules.
  (* The rules read the view of agent a at time T. *)
  Variables (T : nat) (a : agent).
  Notation nodes := (nodes T a).
  Notation children := (children T a).

  (* The equations of a step: equation_2 in section 2.3, and balanced in section 3.3. *)
  Variable equations : nat -> (agent -> nat) -> Prop.

  (* Each node of the level above t has one child, and the positive weights w on level t satisfy the equations
     of the step between the two. Above level 0 there is only the root, and no step. *)
  Definition solves (t : nat) (w : agent -> nat) : Prop :=
    t <= T /\ on_nodes T a t w /\
    match t with
    | 0 => length (nodes 0) = 1
    | S t => (forall u, In u (nodes t) -> length (children t u) = 1) /\ equations t w
    end.

  (* Level t gives the answer x. It has a solution w, all its solutions have the same ratios, and x follows from
     these ratios: as a weighted mean, or by scaling them so that the leaders weigh l. *)
  Definition gives (P : problem) (t : nat) (x : Q) : Prop :=
    exists w, solves t w /\
      (forall w' u v, solves t w' -> In u (nodes t) -> In v (nodes t) -> w u * w' v = w v * w' u) /\
      match P with
      | Average => x == mean (nodes t) w
      | Counting l =>
          let led := sum (filter is_leader (nodes t)) w in
          0 < led /\ x == rational (l * sum (nodes t) w) / rational led
      end.

  (* The paper's rule: output the answer of the first level that gives one. *)
  Definition by_first_level (P : problem) (x : Q) : Prop :=
    exists t, gives P t x /\ forall s y, s < t -> ~ gives P s y.

  (* Our rule does the same. But if no level gives an answer, it takes each node of a widest level for one agent. *)
  Definition by_first_or_widest (P : problem) (x : Q) : Prop :=
    by_first_level P x \/
    (forall t y, ~ gives P t y) /\
    exists t, t <= T /\ (forall s, s <= T -> length (nodes s) <= length (nodes t)) /\ x == answer P (nodes t).
End Rules.

(* With these equations and for both problems, both rules are algorithms. In the networks of the model that fit the
   problem, the paper's rule is right from time 2n - 2 on, and ours from time 2n - 3 on. *)
Definition stabilizes equations (model : network -> Prop) : Prop :=
  forall P,
    let paper := fun t a => by_first_level t a (equations t a) P in
    let ours := fun t a => by_first_or_widest t a (equations t a) P in
    algorithm Late paper /\ algorithm Late ours /\
    forall G t, fits P G -> model G ->
      (2 * size G - 2 <= t -> right_at t P paper G) /\
      (2 * size G - 3 <= t -> right_at t P ours G).

(* THEOREM. That is so with equation 2 in undirected networks (section 2.3). *)
Definition theorem_stabilizing_undirected : Prop := stabilizes equation_2 undirected.

(* THEOREM. It is so with the equations of section 3.3 in all networks, directed or not. *)
Definition theorem_stabilizing_directed : Prop := stabilizes balanced (fun _ => True).
