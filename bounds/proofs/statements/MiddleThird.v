(* Open Problem 7 (section 3.9): a self-stabilizing protocol for semi-synchronous directed networks, with late
   outdegree awareness. The rule is ours, and histree calls it middle-third.

   The paper calls a protocol universal if it converts any stabilizing algorithm. We read that as: every agent finds
   the frequency of each label. That gives the mean of the inputs, and n if the number of leaders is known. *)
From Coq Require Import QArith List Arith Permutation Relations.
From Histree Require Import Networks Protocols.
Import ListNotations. Open Scope nat_scope.

(** * The model *)

(* In the step from time t to t + 1, agent q neither sends nor hears anything. *)
Definition isolated (G : network) (t q : nat) : Prop :=
  receivers G t q = [] /\ forall p, p < size G -> ~ In q (receivers G t p).

(* A semi-synchronous run (section 3.5). In any step, an agent without a link may be inactive, and then it keeps its
   state. So no message is lost on an inactive agent. The others act as in a synchronous run. The run may start in any
   states. *)
Definition is_semi_synchronous_run {Output} (P : protocol Output) (G : network) (r : nat -> configuration P) :=
  forall t q, q < size G -> may_become P G t (r t) q (r (S t) q) \/ isolated G t q /\ r (S t) q = r t q.

(* Agent p sends to q in one of the tau steps that follow time t. *)
Definition sends_within (G : network) (tau t p q : nat) : Prop :=
  exists k, k < tau /\ In q (receivers G (t + k) p).

(* Links lead to agents, and the links of any tau consecutive steps together have a directed path from each
   agent to each (section 3.4). Loops and parallel links are allowed. *)
Definition union_connected (tau : nat) (G : network) : Prop :=
  forall t p, p < size G ->
    (forall q, In q (receivers G t p) -> q < size G) /\
    (forall q, q < size G -> clos_refl_trans nat (sends_within G tau t) p q).

(** * Views (section 2.1) *)

(* A node of a history tree is the same thing as the view whose bottom node it is. A node below L0 has a label
   and an outdegree (section 3.3), a black edge from its parent, and a red edge from each entry of "heard", which
   may have repeats. Nothing ties the levels or the labels of these nodes together, so red edges may skip
   levels (section 3.5), and a view may show what no network could produce. *)
Inductive view :=
| Start (l : label)
| Step (l : label) (outdegree : nat) (parent : view) (heard : list view).

(* The label of a node. *)
Definition label_at (v : view) : label := match v with Start l | Step l _ _ _ => l end.

(* The outdegree on the black edge into a node, or 0 in L0. *)
Definition outdegree_at (v : view) : nat := match v with Start _ => 0 | Step _ d _ _ => d end.

(* The upper ends of the red edges into a node, each as often as its multiplicity says. *)
Definition heard_at (v : view) : list view := match v with Start _ => [] | Step _ _ _ heard => heard end.

(* The upper ends of the black and the red edges into v. *)
Definition above (v : view) : list view :=
  match v with Start _ => [] | Step _ _ parent heard => parent :: heard end.

(* The length of the longest path of black and red edges from L0 to v. *)
Fixpoint depth (v : view) : nat :=
  match v with Start _ => 0 | Step _ _ parent heard => S (Nat.max (depth parent) (list_max (map depth heard))) end.

(* A comparison gives Lt, Eq or Gt, for less, equal or greater. "a ;; b" is a, unless that is Eq. *)
Local Notation "a ;; b" := (match a with Eq => b | Lt => Lt | Gt => Gt end) (at level 80, right associativity).

(* Labels are ordered by whether they lead, and then by their inputs. *)
Definition compare_labels (l m : label) : comparison :=
  (Nat.b2n (leads l) ?= Nat.b2n (leads m)) ;; (value l ?= value m)%Z.

(* Lists are ordered as in a dictionary, given an order of their entries. *)
Definition compare_lists {X} (compare : X -> X -> comparison) : list X -> list X -> comparison :=
  fix lists l m := match l, m with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: l, y :: m => compare x y ;; lists l m
    end.

(* Views are ordered as in a dictionary too. *)
Fixpoint compare_views (u v : view) : comparison :=
  match u, v with
  | Start l, Start m => compare_labels l m
  | Start _, _ => Lt
  | _, Start _ => Gt
  | Step l d p h, Step m e q k =>
      compare_labels l m ;; (d ?= e) ;; compare_views p q ;; compare_lists compare_views h k
  end.

(* Whether two labels are equal. *)
Definition same_label (l m : label) : bool := match compare_labels l m with Eq => true | _ => false end.

(* Whether two views are equal. *)
Definition equal (u v : view) : bool := match compare_views u v with Eq => true | _ => false end.

(* Put a view into its place in a sorted list. *)
Fixpoint insert (v : view) (l : list view) : list view :=
  match l with
  | [] => [v]
  | u :: rest => match compare_views v u with Gt => u :: insert v rest | _ => v :: l end
  end.

(* An agent sorts what it hears, so that agents with isomorphic views have equal ones. *)
Definition sort (l : list view) : list view := fold_right insert [] l.

(* Add to "seen" the node v and all nodes above it, each once. This is a depth-first search. *)
Fixpoint visit (v : view) (seen : list view) : list view :=
  if existsb (equal v) seen then seen
  else v :: match v with Start _ => seen | Step _ _ parent heard => visit parent (fold_right visit seen heard) end.

(* The nodes of a view, without repeats. *)
Definition nodes (V : view) : list view := visit V [].

(* Node c is a child of u. *)
Definition is_child (u c : view) : bool := match c with Start _ => false | Step _ _ parent _ => equal u parent end.

(* The multiplicity of the red edge from u to v. *)
Definition red (u v : view) : nat := count (heard_at v) (equal u).

(* Node v is deeper than d, and its parent is not. *)
Definition crosses (d : nat) (v : view) : bool :=
  match v with Start _ => false | Step _ _ parent _ => (depth parent <=? d) && (d <? depth v) end.

(** * The rule for the output *)

(* The sum of the rational numbers f x, over the entries x of l. *)
Fixpoint total {X} (l : list X) (f : X -> Q) : Q := match l with [] => 0 | x :: l => f x + total l f end%Q.

(* An output gives each label a frequency. *)
Definition frequencies : Type := label -> Q.

Section Rule.
  (* An agent's view. Let D be its depth. Division of natural numbers rounds down, which changes nothing here. *)
  Variable V : view.

  (* The children that the node u has in the view. *)
  Definition children (u : view) : list view := filter (is_child u) (nodes V).

  (* Node u is balanced if its agents sent as many messages as were heard from them, where w is taken for the
     anonymities. This is the equation of section 3.3. *)
  Definition balanced (w : view -> Q) (u : view) : Prop :=
    (total (children u) (fun c => w c * rational (outdegree_at c)) ==
     total (nodes V) (fun v => w v * rational (red u v)))%Q.

  (* A solution gives rational weights, of any sign, to the nodes deeper than D/3. Each of these that has children
     weighs as much as they do (equation 1), and each that is not deeper than 2D/3 is balanced. *)
  Definition solution (w : view -> Q) : Prop :=
    forall u, In u (nodes V) -> depth V / 3 < depth u ->
      (children u <> [] -> w u == total (children u) w) /\
      (depth u <= 2 * depth V / 3 -> balanced w u).

  (* The cut has the nodes deeper than D/3 whose parents are not. *)
  Definition cut : list view := filter (crosses (depth V / 3)) (nodes V).

  (* The share of the cut's weight that is on nodes with the label l. *)
  Definition share (w : view -> Q) (l : label) : Q :=
    total (filter (fun v => same_label l (label_at v)) cut) w / total cut w.

  (* The rule yields the frequencies f if some solution has a total other than 0 on the cut, and all such give f. *)
  Definition yields (f : frequencies) : Prop :=
    (exists w, solution w /\ ~ total cut w == 0) /\
    forall w, solution w -> ~ total cut w == 0 -> forall l, share w l == f l.
End Rule.

(** * Solving the equations

   You may skip this part: theorem_middle_third_output says that "solve" finds exactly what the rule yields. It is
   Gaussian elimination, on vectors that have one number for each node. Missing numbers count as 0. *)

(* The number 1 if b is true, and otherwise 0. *)
Definition one_if (b : bool) : Q := if b then 1 else 0.

(* The scalar product of two vectors. Qred brings a fraction to lowest terms. *)
Fixpoint dot (a b : list Q) : Q :=
  match a, b with x :: a, y :: b => if Qeq_bool x 0 then dot a b else Qred (x * y + dot a b) | _, _ => 0 end.

(* The vector a + k b. *)
Fixpoint add_multiple (a : list Q) (k : Q) (b : list Q) : list Q :=
  match b with
  | [] => a
  | y :: b => (if Qeq_bool y 0 then hd 0 a else Qred (hd 0 a + k * y))%Q :: add_multiple (tl a) k b
  end.

(* The standard basis of the vectors with n numbers. *)
Fixpoint unit_vectors (n : nat) : list (list Q) :=
  match n with 0 => [] | S n => [1%Q] :: map (cons 0%Q) (unit_vectors n) end.

(* From a basis of a space, a basis of its vectors b with "dot e b == 0". *)
Fixpoint restrict (e : list Q) (basis : list (list Q)) : list (list Q) :=
  match basis with
  | [] => []
  | b :: rest => let pivot := dot e b in
      if Qeq_bool pivot 0 then b :: restrict e rest else map (fun a => add_multiple a (- dot e a / pivot) b) rest
  end.

(* The coefficient of node v in the equation which says that u weighs as much as its children. *)
Definition in_children_equation (u v : view) : Q := one_if (equal u v) - one_if (is_child u v).

(* The coefficient of node v in the equation which says that u is balanced. *)
Definition in_balance_equation (u v : view) : Q :=
  one_if (is_child u v) * rational (outdegree_at v) - rational (red u v).

(* All the equations of a view with the depth D and the nodes "all". *)
Definition equations (D : nat) (all : list view) : list (view -> Q) :=
  flat_map (fun u =>
      (if existsb (is_child u) all then [in_children_equation u] else []) ++
      (if depth u <=? 2 * D / 3 then [in_balance_equation u] else []))
    (filter (fun u => D / 3 <? depth u) all).

(* Find a basis of the solutions, and take the frequencies from one whose total on the cut is not 0. Output them if
   the whole basis agrees. *)
Definition solve (V : view) : option frequencies :=
  let D := depth V in
  let all := nodes V in
  let basis := fold_right restrict (unit_vectors (length all)) (map (fun e => map e all) (equations D all)) in
  let marked := map (fun v => (crosses (D / 3) v, label_at v)) all in
  let whole := map (fun m => one_if (fst m)) marked in
  let part l := map (fun m => one_if (fst m && same_label l (snd m))) marked in
  match find (fun b => negb (Qeq_bool (dot whole b) 0)) basis with
  | None => None
  | Some b =>
      let f l := Qred (dot (part l) b / dot whole b) in
      let agree l := let (p, x) := (part l, f l) in forallb (fun a => Qeq_bool (dot p a) (x * dot whole a)) basis in
      if forallb agree (distinct same_label (map snd marked)) then Some f else None
  end.

(** * The protocol *)

(* A state is a view, and an agent sends it. An active agent merges what it hears, and adds a bottom node with its
   true label and outdegree. It knows neither n nor tau. It never forgets, so the protocol is not finite-state. *)
Definition middle_third : protocol frequencies := {|
  state := view;
  message := view;
  initial l := Start l;
  send _ _ V := V;
  receive l outdegree V inbox := Step l outdegree V (sort inbox);
  output := solve
|}.

(* The function f gives each label the share of the agents that have it. *)
Definition true_frequencies (G : network) (f : frequencies) : Prop :=
  forall l, f l == rational (count (seq 0 (size G)) (fun p => same_label l (label_of G p))) / rational (size G).

(** * The theorems *)

(* THEOREM. The order of the messages makes no difference to the next view. So the nodes of a history tree stand for
   classes of indistinguishable agents, as in the paper. *)
Definition theorem_middle_third_sorts : Prop :=
  forall inbox inbox', Permutation inbox inbox' -> sort inbox = sort inbox'.

(* THEOREM. The protocol has an output exactly if the rule yields one, and it is that one. *)
Definition theorem_middle_third_output : Prop :=
  forall V, match solve V with Some f => yields V f | None => forall f, ~ yields V f end.

(* THEOREM. Let n >= 2 agents start with any views of depth at most D0, in a tau-union-connected directed network. In
   every semi-synchronous run, they all output the true frequencies from time 3 tau max(D0, 2 tau n^2) on. Late
   awareness of the outdegree is enough. *)
Definition theorem_middle_third : Prop :=
  sends_blindly middle_third /\
  forall G tau D0 r, 2 <= size G -> union_connected tau G ->
    is_semi_synchronous_run middle_third G r -> (forall p, p < size G -> depth (r 0 p) <= D0) ->
    settled_from middle_third G (3 * tau * Nat.max D0 (2 * tau * size G ^ 2)) (true_frequencies G) r.
