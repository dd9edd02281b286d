(* Open Problems 3 to 5 (sections 3.2 and 3.3): with a known number of leaders, Counting terminates by time 2n - 1,
   in directed networks too. The rule is ours. *)
From Coq Require Import QArith List Arith.
From Histree Require Import Networks HistoryTrees Problems.
Import ListNotations. Open Scope nat_scope.

Section Rule.
  (* The rule reads the view of agent a at time T. *)
  Variables (T : nat) (a : agent).
  Notation nodes := (nodes T a).
  Notation children := (children T a).

  (* A weighting of the levels 0 ... k gives node v of level t the positive rational weight (w t v) / d.
     The leaders weigh l together, each step is balanced, and each node weighs as much as its children in the view. *)
  Definition weighting (l k d : nat) (w : nat -> agent -> nat) : Prop :=
    k <= T /\ 0 < d /\
    (forall t, t <= k -> on_nodes T a t (w t)) /\
    sum (filter is_leader (nodes 0)) (w 0) = l * d /\
    forall t, t < k ->
      balanced T a t (w (S t)) /\
      forall u, In u (nodes t) -> w t u = sum (children t u) (w (S t)).

  (* The rule for l known leaders: output the total weight x of a weighting, if it is at most the depth k. *)
  Definition by_weighting (l : nat) (x : Q) : Prop :=
    exists k d w,
      weighting l k d w /\
      sum (nodes 0) (w 0) <= k * d /\
      x == rational (sum (nodes 0) (w 0)) / rational d.
End Rule.

(* THEOREM. The rule is an algorithm for agents with late awareness, early awareness or ports. In a connected
   network with l >= 1 leaders it is never wrong, and from time 2n - 1 on every agent has an output. *)
Definition theorem_weighting : Prop :=
  forall l, let A := fun t a => by_weighting t a l in
    (forall m, m <> Unaware -> algorithm m A) /\
    forall G, fits (Counting l) G ->
      never_wrong A G /\
      forall t, 2 * size G - 1 <= t -> right_at t (Counting l) A G.

(* THEOREM. The same fact without a rule. Let two connected networks have l >= 1 leaders each, and let the first
   have n agents. If they share a view at time 2n - 1, then the second has n agents too. *)
Definition theorem_equal_sizes : Prop :=
  forall l G H a b,
    fits (Counting l) G -> fits (Counting l) H -> In a (agents G) -> In b (agents H) ->
    alike Late (2 * size G - 1) a b = true ->
    size G = size H.
