(* Open Problem 12 (section 3.12), with a known bound d on the dynamic diameter: Counting with small messages in O(dn)
   steps, where the paper takes O(dn^2). The network has one leader, and is undirected and connected in every step.
   The rule is ours, and histree calls it congested-counting-pairs. *)
From Coq Require Import List Arith Bool.
From Histree Require Import Networks Protocols.
Import ListNotations. Open Scope nat_scope.

(** * The dynamic diameter (section 2.3) *)

(* What agent p knows at time t can reach agent q by time t + k. In each step, news stays where it is or
   crosses one link. *)
Fixpoint informs (G : network) (t k p q : nat) : bool :=
  match k with
  | 0 => p =? q
  | S k => existsb (fun m => informs G t k p m && ((m =? q) || (0 <? links G (t + k) m q))) (seq 0 (size G))
  end.

(* Any d steps in a row take news from every agent to every agent. *)
Definition dynamic_diameter_at_most (d : nat) (G : network) : Prop :=
  forall t p q, p < size G -> q < size G -> informs G t d p q = true.

(** * The protocol

   The agents are in numbered classes. The anonymity of a class is the number of its agents (section 2.1), and a
   class is known if the agents have its anonymity. A round of 2d + 1 steps reads the links between one known class u
   and one unknown class v. It either makes v known, or splits one of the two or both. *)

Module Pairs.

  (* The first of some values in the order "before". None stands for no value. *)
  Definition best {X} (before : X -> X -> bool) (values : list (option X)) : option X :=
    fold_right (fun a b => match a, b with
                           | Some x, Some y => if before x y then a else b
                           | Some _, None => a
                           | None, _ => b
                           end) None values.

  (* In this order, the least number comes first. *)
  Definition upward (x y : nat) : bool := x <=? y.

  (* In this order, the greatest number comes first. *)
  Definition downward (x y : nat) : bool := y <=? x.

  (* Pairs are ordered by their first parts, and in a tie by their second parts. *)
  Definition lexicographic (x y : nat * nat) : bool :=
    (fst x <? fst y) || ((fst x =? fst y) && (snd x <=? snd y)).

  (* In a table, entry c is the anonymity of class c, or None if that class is unknown. *)
  Definition table : Type := list (option nat).

  (* Whether class c is known in the table w. *)
  Definition known (w : table) (c : nat) : bool := if nth c w None then true else false.

  (* The anonymity of class c in the table w, or 0 if that class is unknown. *)
  Definition anonymity (w : table) (c : nat) : nat := match nth c w None with Some a => a | None => 0 end.

  (* The numbers that are in use for classes. *)
  Definition classes (w : table) : list nat := seq 0 (length w).

  (* The table in which class c has the given entry. *)
  Definition with_entry (c : nat) (entry : option nat) (w : table) : table :=
    map (fun x => if x =? c then entry else nth x w None) (classes w).

  (* The least and the greatest count of v that an agent of u heard, and the same of u among the agents of v,
     as far as the news has come. *)
  Record counts := Counts { least_u : option nat; greatest_u : option nat;
                            least_v : option nat; greatest_v : option nat }.

  (* None of the four counts has been heard of. *)
  Definition no_counts : counts := Counts None None None None.

  (* The least of the least counts in a list, and the greatest of the greatest. *)
  Definition merge (all : list counts) : counts :=
    Counts (best upward (map least_u all)) (best downward (map greatest_u all))
           (best upward (map least_v all)) (best downward (map greatest_v all)).

  (* There is one kind of message for each of the three parts of a round. *)
  Inductive message :=
  | ClassMessage (c : nat)
  | PairMessage (uv : option (nat * nat))
  | CountsMessage (four : counts).

  (* Whether a message says that its sender is in class c. *)
  Definition is_class (c : nat) (m : message) : bool := match m with ClassMessage x => x =? c | _ => false end.

  (* The pair that a message holds, if any. *)
  Definition pair_in (m : message) := match m with PairMessage uv => uv | _ => None end.

  (* The counts that a message holds, if any. *)
  Definition counts_in (m : message) := match m with CountsMessage four => four | _ => no_counts end.

  (* A state has the agent's own class, its table, and what it has learnt in the present round. *)
  Record state := State {
    class : nat;
    anonymities : table;
    clock : nat;                     (* how many steps of this round are past *)
    heard : list nat;                (* entry c counts the messages from class c in the round's first step *)
    least_pair : option (nat * nat); (* the least pair (u, v) so far *)
    extremes : counts
  }.

  (* The state in which an agent of class c, with the table w, starts a round. *)
  Definition new_round (c : nat) (w : table) : state := State c w 0 [] None no_counts.

  (* The leader is class 0, which is known. All others are class 1. *)
  Definition initial (l : label) : state := new_round (if leads l then 0 else 1) [Some 1; None].

  (* An agent of an unknown class v proposes (u, v), where u is the least known class that it heard. Entry u of the
     tally is the number of messages that it heard from class u. *)
  Definition own_pair (v : nat) (w : table) (tally : list nat) : option (nat * nat) :=
    best lexicographic
      (map (fun u => if known w u && negb (known w v) && (0 <? nth u tally 0) then Some (u, v) else None)
         (classes w)).

  (* An agent of u enters its count of v, an agent of v its count of u, and any other nothing. *)
  Definition own_counts (c : nat) (tally : list nat) (uv : option (nat * nat)) : counts :=
    match uv with
    | Some (u, v) =>
        let at_u := if c =? u then Some (nth v tally 0) else None in
        let at_v := if c =? v then Some (nth u tally 0) else None in
        Counts at_u at_u at_v at_v
    | None => no_counts
    end.

  (* If the counts in class x are uneven, then x splits. The table gets one more class, and neither part is known. *)
  Definition split_table (x least greatest : nat) (w : table) : table :=
    if least =? greatest then w else with_entry x None w ++ [None].

  (* The class after that split of an agent of class c. The agents of x that have the greatest count take the next
     unused number. *)
  Definition split_class (x least greatest : nat) (w : table) (own_count c : nat) : nat :=
    if negb (least =? greatest) && (c =? x) && (own_count =? greatest) then length w else c.

  (* At the end of a round, an agent of class c takes this state. If each agent of u heard a of v, and each agent of v
     heard b of u, then equation 2 (section 2.3) gives the anonymity of v. Otherwise u splits if it is uneven, and
     then v does. The last case does not arise in the networks of the theorems. *)
  Definition conclude (c : nat) (w : table) (tally : list nat) (uv : option (nat * nat)) (four : counts) :=
    match uv, four with
    | Some (u, v), Counts (Some a) (Some a') (Some b) (Some b') =>
        if (a =? a') && (b =? b') then new_round c (with_entry v (Some (anonymity w u * a / b)) w)
        else
          let c' := split_class u a a' w (nth v tally 0) c in
          let w' := split_table u a a' w in
          new_round (split_class v b b' w' (nth u tally 0) c') (split_table v b b' w')
    | _, _ => new_round c w
    end.

  (* Whether every class is known. *)
  Definition all_known (w : table) : bool := forallb (known w) (classes w).

  (* An agent terminates once all classes are known, with the sum of their anonymities. *)
  Definition output (s : state) : option nat :=
    let w := anonymities s in
    if all_known w then Some (sum (classes w) (anonymity w)) else None.

  (* A round has one step for the classes, d steps to flood the least pair, and d to flood the four counts. *)
  Definition send (d : nat) (s : state) : message :=
    if clock s =? 0 then ClassMessage (class s)
    else if clock s <=? d then PairMessage (least_pair s)
    else CountsMessage (extremes s).

  (* An agent that has terminated keeps its state for ever. Any other counts the classes that it hears in the first
     step of a round, and then keeps the least pair, and then the extreme counts, of those that it has and hears. *)
  Definition receive (d : nat) (s : state) (inbox : list message) : state :=
    let c := class s in
    let w := anonymities s in
    if all_known w then s
    else if clock s =? 0 then
      let tally := map (fun x => count inbox (is_class x)) (classes w) in
      State c w 1 tally (own_pair c w tally) no_counts
    else if clock s <=? d then
      let uv := best lexicographic (least_pair s :: map pair_in inbox) in
      State c w (S (clock s)) (heard s) uv (if clock s =? d then own_counts c (heard s) uv else no_counts)
    else
      let four := merge (extremes s :: map counts_in inbox) in
      if clock s =? 2 * d then conclude c w (heard s) (least_pair s) four
      else State c w (S (clock s)) (heard s) (least_pair s) four.

  (* All the numbers that a message holds. Besides them it has only its kind, and which places are empty. *)
  Definition numbers (m : message) : list nat :=
    match m with
    | ClassMessage c => [c]
    | PairMessage (Some (u, v)) => [u; v]
    | PairMessage None => []
    | CountsMessage (Counts a a' b b') =>
        flat_map (fun place => match place with Some x => [x] | None => [] end) [a; a'; b; b']
    end.

  (* The model: there are at least two agents and one leader, and every step is connected and undirected. Loops and
     parallel links are allowed. *)
  Definition suits (G : network) : Prop := 2 <= size G /\ leaders G = 1 /\ connected G /\ undirected G.
End Pairs.

(* The agents are told d. They use neither their inputs nor their degrees. *)
Definition congested_counting_pairs (d : nat) : protocol nat := {|
  state := Pairs.state;
  message := Pairs.message;
  initial := Pairs.initial;
  send _ _ := Pairs.send d;
  receive _ _ := Pairs.receive d;
  output := Pairs.output
|}.

(** * The theorems *)

(* THEOREM. No agent is ever wrong, and all have terminated with n by time (2d + 1)(3n - 5). They all terminate in the
   same step. *)
Definition theorem_pairs_counts : Prop :=
  forall d G r, let P := congested_counting_pairs d in let n := size G in
  Pairs.suits G -> dynamic_diameter_at_most d G -> is_clean_run P G r ->
    never_errs P G (eq n) r /\
    settled_from P G ((2 * d + 1) * (3 * n - 5)) (eq n) r /\
    forall t p q, p < n -> q < n -> output P (r t p) = output P (r t q).

(* THEOREM. A message has at most four numbers, each below n or at most the greatest degree. *)
Definition theorem_pairs_messages : Prop :=
  forall d G r degree, let P := congested_counting_pairs d in let n := size G in
  Pairs.suits G -> dynamic_diameter_at_most d G -> is_clean_run P G r ->
  (forall t p, p < n -> length (receivers G t p) <= degree) ->
  forall t p, p < n -> let numbers := Pairs.numbers (sent P G t (r t) p) in
    length numbers <= 4 /\ forall x, In x numbers -> x < n \/ x <= degree.

(* THEOREM. On simple graphs all these numbers are below n. So a message has O(log n) bits, whatever d is, and the
   network may be congested (section 3.12). *)
Definition theorem_pairs_messages_simple : Prop :=
  forall d G r, let P := congested_counting_pairs d in let n := size G in
  Pairs.suits G -> simple G -> dynamic_diameter_at_most d G -> is_clean_run P G r ->
  forall t p x, p < n -> In x (Pairs.numbers (sent P G t (r t) p)) -> x < n.

(* THEOREM. If every step is connected, directed or not, then any d >= n - 1 bounds the dynamic diameter (section
   2.3). *)
Definition theorem_dynamic_diameter : Prop :=
  forall d G, connected G -> size G - 1 <= d -> dynamic_diameter_at_most d G.

(* THEOREM. So agents that are told a bound on n, which is at most k times too large, count within 6kn^2 steps. *)
Definition theorem_pairs_quadratic : Prop :=
  forall bound k G r, let P := congested_counting_pairs (bound - 1) in let n := size G in
  Pairs.suits G -> n <= bound <= k * n -> is_clean_run P G r ->
    never_errs P G (eq n) r /\ settled_from P G (6 * k * n * n) (eq n) r.
