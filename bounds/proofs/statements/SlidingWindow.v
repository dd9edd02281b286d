(* Two protocols for undirected networks of unknown size (section 3.10): "finite-state-linear" (Open Problem 8), and
   "sliding-window", which is also self-stabilizing (Open Problem 9). The rules are ours. Both keep a view as data,
   and read their output from its suitable level.

   The paper calls a protocol universal if it converts any stabilizing algorithm. We read that as: every agent finds
   the frequency of each input, and so the mean, and n if the number of leaders is known.

   The paper calls a protocol finite-state if its memory is bounded in terms of n. Here the bound also depends on the
   inputs and on the multiplicities. For sliding-window it depends on the states in which the agents start, too, and
   it is open whether that can be avoided. *)
From Coq Require Import QArith List Arith Bool.
From Histree Require Import Networks Protocols.
Import ListNotations. Open Scope nat_scope.

(** * Views as data (section 2.1) *)

(* A view is written as a tree, from its bottom node up, so a node and the view that ends in it are one thing.
   A node of L0 has only a label. Any other also has a parent, and red edges: a list with one entry for each
   message that was heard. *)
Inductive view :=
| First (l : label)
| Later (l : label) (parent : view) (heard : list view).

(* The label of a node. *)
Definition label_at (v : view) : label := match v with First l | Later l _ _ => l end.

(* The upper end of the black edge into a node. A node of L0 stands for its own parent. *)
Definition parent (v : view) : view := match v with First _ => v | Later _ p _ => p end.

(* The upper ends of the red edges into a node, each as often as its multiplicity says. *)
Definition heard (v : view) : list view := match v with First _ => [] | Later _ _ h => h end.

(* The upper ends of the black and the red edges into a node. *)
Definition tails (v : view) : list view := match v with First _ => [] | Later _ p h => p :: h end.

(* The number of steps that a view covers. *)
Fixpoint height (v : view) : nat := match v with First _ => 0 | Later _ p _ => S (height p) end.

(* Whether every path up from the bottom node reaches L0 after exactly h edges. *)
Fixpoint levelled (h : nat) (v : view) : bool :=
  match h, v with
  | 0, First _ => true
  | S h, Later _ p others => forallb (levelled h) (p :: others)
  | _, _ => false
  end.

(* A comparison gives Lt, Eq or Gt, for less, equal or greater. "c and_then d" is c, unless that is Eq. *)
Notation "c 'and_then' d" := (match c with Eq => d | Lt => Lt | Gt => Gt end) (at level 70, right associativity).

(* Labels are ordered by whether they lead, and then by their inputs. *)
Definition compare_labels (a b : label) : comparison :=
  Z.compare (Z.b2z (leads a)) (Z.b2z (leads b)) and_then Z.compare (value a) (value b).

(* Lists are ordered as in a dictionary, given an order of their entries. *)
Definition compare_lists {X} (compare : X -> X -> comparison) :=
  fix go (l m : list X) : comparison :=
    match l, m with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: l, y :: m => compare x y and_then go l m
    end.

(* Views are ordered as in a dictionary too. We keep lists of views sorted, so that isomorphic views are equal. *)
Fixpoint compare (u v : view) : comparison :=
  match u, v with
  | First a, First b => compare_labels a b
  | First _, Later _ _ _ => Lt
  | Later _ _ _, First _ => Gt
  | Later a p l, Later b q m => compare_labels a b and_then compare p q and_then compare_lists compare l m
  end.

(* Whether two views are equal. *)
Definition equal (u v : view) : bool := match compare u v with Eq => true | _ => false end.

(* Put a view into its place in a sorted list. *)
Fixpoint insert (v : view) (l : list view) : list view :=
  match l with
  | [] => [v]
  | u :: rest => match compare v u with Gt => u :: insert v rest | _ => v :: l end
  end.

(* The views of a list in rising order, with their repeats. *)
Definition sort (l : list view) : list view := fold_right insert [] l.

(* Merge one's own view with those heard, and add a bottom node with the label l. *)
Definition extend (l : label) (own : view) (others : list view) : view := Later l own (sort others).

(* The last h steps of a view (section 3.9). Nodes that become equal are thereby merged. *)
Fixpoint cut (h : nat) (v : view) : view :=
  match h, v with
  | S h, Later l p others => extend l (cut h p) (map (cut h) others)
  | _, _ => First (label_at v)
  end.

(** * Levels (section 2.1) *)

(* A level is a sorted list of distinct nodes. As each node is a whole view, it also tells all that lies above. *)
Definition level := list view.

(* The level that has the nodes of a list. *)
Definition level_of (l : list view) : level := sort (distinct equal l).

(* The level above L, as far as the nodes of L have seen it. *)
Definition above (L : level) : level := level_of (flat_map tails L).

(* The k levels above L, from the top down, and then L. *)
Fixpoint levels (k : nat) (L : level) : list level :=
  match k with 0 => [L] | S k => levels k (above L) ++ [L] end.

(* The number of children that the node u has in the level L. *)
Definition children (L : level) (u : view) : nat := count L (fun v => equal u (parent v)).

(* The multiplicity of the red edge into u from the parent of v. *)
Definition red (u v : view) : nat := count (heard u) (equal (parent v)).

(** * Equation 2 (section 2.3) *)

Section Solve.
  (* An agent of the node u has "m u v" links to agents of v. Equation 2 says that w(u) m(u, v) = w(v) m(v, u). *)
  Variable m : view -> view -> nat.

  (* Whether u and v each have links to the other. *)
  Definition mutual (u v : view) : bool := (0 <? m u v) && (0 <? m v u).

  (* Give weights to k more nodes, each by its equation with a node that has one. This fails unless the mutual
     links are connected. *)
  Fixpoint propagate (k : nat) (known : list (view * Q)) (rest : list view) : option (list (view * Q)) :=
    match k with
    | 0 => Some known
    | S k =>
      match find (fun '(u, _, v) => mutual u v) (list_prod known rest) with
      | None => None
      | Some (u, w, v) =>
        propagate k ((v, w * rational (m u v) / rational (m v u))%Q :: known)
          (filter (fun x => negb (equal v x)) rest)
      end
    end.

  (* Whether the weights satisfy equation 2 for every two nodes. *)
  Definition satisfies_equation_2 (weights : list (view * Q)) : bool :=
    forallb (fun '((u, a), (v, b)) => Qeq_bool (a * rational (m u v)) (b * rational (m v u)))
      (list_prod weights weights).

  (* The positive solution in which the first node weighs 1, if the links are mutual and connected. *)
  Definition solve (L : level) : option (list (view * Q)) :=
    match L with
    | [] => None
    | v :: rest =>
      match propagate (length rest) [(v, 1%Q)] rest with
      | Some weights => if satisfies_equation_2 weights then Some weights else None
      | None => None
      end
    end.
End Solve.

(** * Suitable levels (section 3.10) *)

(* There are two ways to tell whether a level is suitable, and the theorems hold for both. In histree,
   sliding-window reads ByLastStep, and finite-state-linear reads ByStrands. *)
Inductive reading := ByLastStep | ByStrands.

(* ByLastStep: each node of the level above has exactly one child, and equation 2 for that step has a solution.
   L0 is suitable if it is a single node. *)
Definition non_branching (L : level) : bool := forallb (fun u => children L u =? 1) (above L).

(* ByStrands has two parts. The first is that every node in the k levels above L has a child. *)
Fixpoint no_leaf_above (k : nat) (L : level) : bool :=
  match k with
  | 0 => true
  | S k => forallb (fun u => 0 <? children L u) (above L) && no_leaf_above k (above L)
  end.

(* The second is that equation 2 has a solution for these links. The mutual links of two nodes are added up along
   their strands, that is, for as long as both they and their ancestors are only children. One-way links are left
   out. *)
Fixpoint strand_links (k : nat) (L : level) (u v : view) : nat :=
  match k with
  | 0 => 0
  | S k =>
    if (children L (parent u) =? 1) && (children L (parent v) =? 1)
    then (if mutual red u v then red u v else 0) + strand_links k (above L) (parent u) (parent v)
    else 0
  end.

(* The weights of the nodes of L, if L is suitable. *)
Definition weights (how : reading) (L : level) : option (list (view * Q)) :=
  let k := match L with [] => 0 | v :: _ => height v end in
  match how with
  | ByLastStep => if non_branching L then solve red L else None
  | ByStrands => if no_leaf_above k L then solve (strand_links k L) L else None
  end.

(* The suitable level of a view is the shallowest one. *)
Definition suitable_level (how : reading) (v : view) : option level :=
  find (fun L => if weights how L then true else false) (levels (height v) [v]).

(* Two views agree if both have a suitable level, and it has the same nodes, and so the same index. *)
Definition agree (how : reading) (u v : view) : bool :=
  match suitable_level how u, suitable_level how v with
  | Some L, Some L' => match compare_lists compare L L' with Eq => true | _ => false end
  | _, _ => false
  end.

(** * Outputs *)

(* An agent outputs a census: labels with weights, which should be in proportion to their numbers of agents. *)
Definition census := list (label * Q).

(* The census of a view has the labels and the weights of its suitable level, if it has one. *)
Definition census_of (how : reading) (v : view) : option census :=
  match suitable_level how v with
  | Some L => option_map (map (fun '(u, w) => (label_at u, w))) (weights how L)
  | None => None
  end.

(* The sum of f over the labels of a census, each times its weight. *)
Definition total (c : census) (f : label -> Q) : Q := fold_right (fun '(l, w) rest => w * f l + rest)%Q 0%Q c.

(* The weighted mean of f over the labels of a census. *)
Definition average (c : census) (f : label -> Q) : Q := (total c f / total c (fun _ => 1))%Q.

(* The share of the weight that is on the input x. *)
Definition frequency (c : census) (x : Z) : Q := average c (fun l => if Z.eqb (value l) x then 1 else 0)%Q.

(* The mean input, which Average Consensus asks for (section 2.3). *)
Definition mean_input (c : census) : Q := average c (fun l => inject_Z (value l)).

(* The share of the weight that is on leaders. *)
Definition share_of_leaders (c : census) : Q := average c (fun l => if leads l then 1 else 0)%Q.

(* The number of agents if there are l leaders, which Counting asks for (section 2.3). *)
Definition head_count (l : nat) (c : census) : Q := (rational l / share_of_leaders c)%Q.

(* The true census of a network gives each agent the weight 1. *)
Definition everybody (G : network) : census := map (fun p => (label_of G p, 1%Q)) (seq 0 (size G)).

(* A census is right if it gives the frequency of each input, the mean, and with leaders the number of agents. *)
Definition right_census (G : network) (c : census) : Prop :=
  (forall x, frequency c x == frequency (everybody G) x) /\
  mean_input c == mean_input (everybody G) /\
  (1 <= leaders G -> head_count (leaders G) c == rational (size G)).

(** * The protocol sliding-window *)

(* A state has a size H, which is called its span here, a wait, and a view of the last H steps at most. The wait is
   the number of steps for which the agent will not double H. *)
Record window := Window { span : nat; wait : nat; seen : view }.

(* The initial state has the size 1, no wait, and a view that has only the agent's own label. *)
Definition fresh_window (l : label) : window := Window 1 0 (First l).

(* A state is well-formed if H is at least 1, the wait is at most 2H, and the view has a height of at most H and no
   edge that skips a level. *)
Definition well_formed (s : window) : bool :=
  (1 <=? span s) && (wait s <=? 2 * span s) && (height (seen s) <=? span s) && levelled (height (seen s)) (seen s).

(* A malformed state is reset before it is sent (section 3.9). *)
Definition repaired (l : label) (s : window) : window := if well_formed s then s else fresh_window l.

Section SlidingWindow.
  (* With "known_leaders" = 0, agents are told nothing. *)
  Variables (how : reading) (known_leaders : nat).

  (* With known leaders, the window is too short if its suitable level shows no leader, or if H is less than twice the
     count that this level gives. *)
  Definition too_short (s : window) : bool :=
    match known_leaders, census_of how (seen s) with
    | S _, Some c =>
      Qeq_bool (share_of_leaders c) 0 || negb (Qle_bool (2 * head_count known_leaders c) (rational (span s)))
    | _, _ => false
    end.

  (* An agent is in doubt if its old view has no suitable level, if a neighbour's has none or another, or if its
     window is too short. *)
  Definition in_doubt (own : window) (inbox : list window) : bool :=
    negb (forallb (fun s => agree how (seen own) (seen s)) (own :: inbox)) || too_short own.

  (* In a step, let H be the greatest size that an agent has or hears. It cuts its own view and those heard to their
     least height, but to H - 1 at most, and merges them. If H is new to it, it takes H and waits 2H steps. Otherwise
     it counts its wait down, and once that is over, a doubt makes it double H and wait twice the new size. *)
  Definition slide (l : label) (own : window) (inbox : list window) : window :=
    let H := list_max (map span (own :: inbox)) in
    let h := fold_right Nat.min (H - 1) (map (fun s => height (seen s)) (own :: inbox)) in
    let v := extend l (cut h (seen own)) (map (fun s => cut h (seen s)) inbox) in
    if span own <? H then Window H (2 * H) v
    else if 0 <? wait own then Window H (wait own - 1) v
    else if in_doubt own inbox then Window (2 * H) (4 * H) v
    else Window H 0 v.

  (* An agent sends its state, and outputs the census of its view. It does not use its outdegree. *)
  Definition sliding_window : protocol census := {|
    state := window;
    message := window;
    initial := fresh_window;
    send l _ s := repaired l s;
    receive l _ s inbox := slide l (repaired l s) inbox;
    output s := census_of how (seen s)
  |}.
End SlidingWindow.

(* These are the premises of the theorems. The run r starts in any states whatever, of sizes at most H0. The network
   is an undirected multigraph that is connected in every step. The agents are told nothing, or the true number l of
   leaders. *)
Definition window_run how l (G : network) (H0 : nat) (r : nat -> nat -> window) : Prop :=
  connected G /\ undirected G /\ (l = 0 \/ l = leaders G) /\
  is_run (sliding_window how l) G r /\ forall p, p < size G -> span (r 0 p) <= H0.

(* The bound on sizes, for n agents that start with sizes of at most H0. *)
Definition greatest_span (n H0 : nat) : nat := 2 * Nat.max H0 (2 * n - 1).

(* The bound on the number of times at which some agent is not right. It is O(H0 + n log n). *)
Definition unsettled_steps (n H0 : nat) : nat := 8 * greatest_span n H0 + 2 * n * (Nat.log2_up n + 2).

(** * The protocol finite-state-linear *)

(* A state has a guess M, its age, and a view. The greatest pair of guess and age is flooded until age M. The view
   grows until age 3M, and then the agent is frozen. The protocol is not meant for corrupted states. *)
Record attempt := Attempt { guess : nat; age : nat; built : view }.

(* An agent is frozen at age 3M. *)
Definition frozen (s : attempt) : bool := age s =? 3 * guess s.

(* Whether two states have the same guess and the same age. *)
Definition same_pair (s s' : attempt) : bool := (guess s =? guess s') && (age s =? age s').

(* Of two states, the one with the greater guess, or in a tie the greater age. *)
Definition with_greater_pair (s s' : attempt) : attempt :=
  if (guess s <? guess s') || (guess s =? guess s') && (age s <? age s') then s' else s.

Section FiniteStateLinear.
  (* The way in which the agents tell whether a level is suitable. *)
  Variable how : reading.

  (* An agent is in conflict if a neighbour has another pair. A frozen agent is also in conflict if their views do not
     agree. *)
  Definition in_conflict (own : attempt) (inbox : list attempt) : bool :=
    existsb (fun s => negb (same_pair own s) || (if frozen own then negb (agree how (built own) (built s)) else false))
      inbox.

  (* In a step, an agent looks at the greatest pair that it has or hears, with the guess M. If its age is below M, the
     agent takes that pair, one step older. Otherwise a conflict makes the agent start afresh with the guess 2M.
     Without a conflict it extends its view until it is frozen, and it takes the guess 2M if the view then has no
     suitable level. *)
  Definition advance (l : label) (own : attempt) (inbox : list attempt) : attempt :=
    let greatest := fold_right with_greater_pair own inbox in
    let M := guess greatest in
    let doubled := Attempt (2 * M) 0 (First l) in
    if age greatest <? M then Attempt M (S (age greatest)) (First l)
    else if in_conflict own inbox then doubled
    else if frozen own then own
    else
      let next := Attempt M (S (age own)) (extend l (built own) (map built inbox)) in
      if frozen next then (if suitable_level how (built next) then next else doubled) else next.

  (* An agent starts with the guess 1, sends its state, and has an output while it is frozen. It is told nothing, and
     does not use its outdegree. *)
  Definition finite_state_linear : protocol census := {|
    state := attempt;
    message := attempt;
    initial l := Attempt 1 0 (First l);
    send _ _ s := s;
    receive l _ s inbox := advance l s inbox;
    output s := if frozen s then census_of how (built s) else None
  |}.
End FiniteStateLinear.

(** * The theorems *)

(* THEOREM. No size ever exceeds its bound. From the first step on, all states are well-formed, and so waits and the
   heights of views are bounded too. *)
Definition theorem_sliding_window_bounded : Prop :=
  forall how l G H0 r, window_run how l G H0 r ->
  forall t p, p < size G ->
    span (r t p) <= greatest_span (size G) H0 /\ (1 <= t -> well_formed (r t p) = true).

(* THEOREM. Given the labels, the states in which the agents start, and a bound on multiplicities, one finite list has
   all the states of all runs, whatever the links. *)
Definition theorem_sliding_window_finite_state : Prop :=
  forall how l H0 most labels starts, exists states : list window,
  forall G r, window_run how l G H0 r ->
    map (label_of G) (seq 0 (size G)) = labels -> map (r 0) (seq 0 (size G)) = starts ->
    (forall t p q, p < size G -> q < size G -> links G t p q <= most) ->
    forall t p, p < size G -> In (r t p) states.

(* THEOREM. Every run settles: there are only so many times at which some agent lacks a right output. The adversary
   can put the last of them off, so the time T from which all are right has no bound. We assume no law of the
   excluded middle, and so the last line says "it is false that there is no T". Classically, that is "there is one". *)
Definition theorem_sliding_window_settles : Prop :=
  forall how l G H0 r, window_run how l G H0 r ->
  let all_right t := forall p, p < size G -> exists c, census_of how (seen (r t p)) = Some c /\ right_census G c in
  (forall times, NoDup times -> (forall t, In t times -> ~ all_right t) ->
     length times <= unsettled_steps (size G) H0) /\
  ~ ~ exists T, settled_from (sliding_window how l) G T (right_census G) r.

(* THEOREM. With known leaders, the time is bounded too. *)
Definition theorem_sliding_window_with_leaders : Prop :=
  forall how l G H0 r, window_run how l G H0 r -> 1 <= l ->
  settled_from (sliding_window how l) G (unsettled_steps (size G) H0) (right_census G) r.

(* THEOREM. From the initial states, all agents are right by time 12n + 2 log n, and no state changes after that. The
   logarithm has base 2, and is rounded up. Guesses stay below 2n, and so the heights of views stay below 4n. *)
Definition theorem_finite_state_linear : Prop :=
  forall how G (r : nat -> nat -> attempt),
  connected G -> undirected G -> is_clean_run (finite_state_linear how) G r ->
  let T := 12 * size G + 2 * Nat.log2_up (size G) in
  settled_from (finite_state_linear how) G T (right_census G) r /\
  forall t p, p < size G ->
    (T <= t -> r t p = r T p) /\ guess (r t p) < 2 * size G /\ height (built (r t p)) <= 2 * guess (r t p).
