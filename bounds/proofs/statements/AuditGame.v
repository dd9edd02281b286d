(* Open Problem 12 (section 3.12), with no knowledge of the network: one epoch of congested-counting-audited, as a
   game. The rule and the game are ours. From the paper they take anonymities (section 2.1) and equation 2.

   The agents are in numbered classes. They try to weigh the classes, that is, to find their anonymities, with
   floods that may be too short. An agent that notices this drops out; the others are loyal. All loyal agents
   get the same answers, and so they all keep the same board. This page defines the board, and an adversary that
   may drop any agents at any time. AuditedCounting.v has the steps by which the agents get their answers.

   An epoch rests on a guess D for the number of agents. First the agents count: they give each class a weight.
   Then they wait one step, audit the weights, and call the roll. They count and audit by probes. A probe from a set
   U of classes reads one step's links between a class u in U and a class v outside. It is even if all agents of u
   hear equally many of v, and all of v equally many of u. Otherwise it splits one class or both. *)
From Coq Require Import List Arith Bool.
From Histree Require Import Networks.
Import ListNotations. Open Scope nat_scope.

Module Game.

(** * Sets of classes *)

(* A set of classes is a test that tells whether a class is in it. *)
Notation class_set := (nat -> bool) (only parsing).

(* The set that has only the class x. *)
Definition only (x : nat) : class_set := fun y => y =? x.

(* The first element of a list that is at least as good as all the others. *)
Fixpoint best {X} (as_good : X -> X -> bool) (l : list X) : option X :=
  match l with
  | [] => None
  | x :: l => match best as_good l with Some y => Some (if as_good x y then x else y) | None => Some x end
  end.

(* The lexicographic order on pairs. *)
Definition lexicographic (x y : nat * nat) : bool :=
  (fst x <? fst y) || (fst x =? fst y) && (snd x <=? snd y).

(** * The census *)

(* The present classes are 0 ... classes - 1. A weight of 0 stands for no weight. For each class that split
   while it had a weight, a record holds that weight and the present classes that descend from it. *)
Record census := Census { classes : nat; weight : nat -> nat; records : list (nat * class_set) }.

(* The list of the present classes. *)
Definition present (c : census) : list nat := seq 0 (classes c).

(* The set of the classes that have a weight. *)
Definition weighed (c : census) : class_set := fun x => 0 <? weight c x.

(* Whether every present class has a weight. *)
Definition complete (c : census) : bool := forallb (weighed c) (present c).

(* The total weight of the present classes. *)
Definition total (c : census) : nat := sum (present c) (weight c).

(* The test of the sums: each class that split weighs as much as its descendants. *)
Definition sums_agree (c : census) : bool :=
  forallb (fun r => sum (filter (snd r) (present c)) (weight c) =? fst r) (records c).

(* The census in which class v has the weight w. *)
Definition weigh (v w : nat) (c : census) : census :=
  Census (classes c) (fun x => if x =? v then w else weight c x) (records c).

(* When class x splits, one part keeps the number x, and the other takes the next unused number. In a set of
   classes, x is replaced by both parts. *)
Definition with_parts (c : census) (x : nat) (s : class_set) : class_set :=
  fun y => s (if y =? classes c then x else y).

(* The census after class x has split. Neither part has a weight. If x had one, it is recorded. *)
Definition split_census (x : nat) (c : census) : census :=
  Census (S (classes c))
    (fun y => if with_parts c x (only x) y then 0 else weight c y)
    (map (fun r => (fst r, with_parts c x (snd r)))
       (if weighed c x then (weight c x, only x) :: records c else records c)).

(** * The audit

   The slope of a class is the number of its loyal agents, divided by its weight. The audit has a stage for each of
   some fractions mu, which fall from 1. If the least slope is at most mu when a stage starts, then it is below mu
   when the stage ends. So a slope below 1 ends at 0, and the roll call finds a class with no member. *)

(* A fraction need not be in lowest terms. *)
Record fraction := Fraction { numerator : nat; denominator : nat }.

(* Class x fits if mu times its weight w(x) is a whole number. *)
Definition fits (c : census) (mu : fraction) : class_set :=
  fun x => (numerator mu * weight c x) mod denominator mu =? 0.

(* The greatest fraction j / w(x) below mu, over the present classes x and j >= 1, if there is one. *)
Definition lowered (c : census) (mu : fraction) : option fraction :=
  let below x := Fraction ((numerator mu * weight c x - 1) / denominator mu) (weight c x) in
  best (fun f g => numerator g * denominator f <=? numerator f * denominator g)
    (filter (fun f => 0 <? numerator f) (map below (present c))).

(* A ball is a set of classes. This is the one with the fewest, and in a tie the one with the least class. *)
Definition smallest (c : census) (balls : list class_set) : option class_set :=
  let key ball := (count (present c) ball, hd 0 (filter ball (present c))) in
  best (fun ball ball' => lexicographic (key ball) (key ball')) balls.

(* The balls after an even probe of (u, v), which was made from the ball of u. If v does not fit, that ball is
   deleted. If v is in another ball, both are replaced by the ball {v}. Otherwise v joins the ball of u. *)
Definition after_reaching (c : census) (mu : fraction) (u v : nat) (balls : list class_set) : list class_set :=
  if negb (fits c mu v) then filter (fun ball => negb (ball u)) balls
  else if existsb (fun ball => ball v) balls then only v :: filter (fun ball => negb (ball u || ball v)) balls
  else map (fun ball x => ball x || ball u && (x =? v)) balls.

(** * The board *)

(* The parts of an epoch. N is the total weight that the first count found. A stage of the audit has its fraction mu,
   and the balls that are left. *)
Inductive phase :=
| Counting
| Waiting (N : nat)
| Auditing (N : nat) (mu : fraction) (balls : list class_set)
| RollCall (N : nat).

(* The board is all that the loyal agents have in common: a census, and the part of the epoch that they are in. *)
Record board := Board { census_of : census; phase_of : phase }.

(* On the first board, class 0 is the leader's, with weight 1. Class 1 has the rest. *)
Definition first_board : board := Board (Census 2 (fun x => if x =? 0 then 1 else 0) []) Counting.

(* Whether the next move is a probe. *)
Definition probing (b : board) : bool :=
  match phase_of b with Counting | Auditing _ _ _ => true | _ => false end.

(* The set U from which the next probe is made: the classes that have a weight, as long as some have none, and
   otherwise the smallest ball. *)
Definition sources (b : board) : class_set :=
  let c := census_of b in
  match phase_of b, complete c with
  | Auditing _ _ balls, true => match smallest c balls with Some ball => ball | None => weighed c end
  | _, _ => weighed c
  end.

(* Lower mu and start a stage, in which each class that fits is a ball. If mu cannot be lowered, call the roll. *)
Definition next_stage (c : census) (N : nat) (mu : fraction) : board :=
  Board c match lowered c mu with
          | Some mu' => Auditing N mu' (map only (filter (fits c mu') (present c)))
          | None => RollCall N
          end.

(* The audit starts by lowering mu from 1. *)
Definition start_audit (c : census) (N : nat) : board := next_stage c N (Fraction 1 1).

(** * Probes *)

(* The answers of a probe: the classes u and v, the least and the greatest number of messages from v that an
   agent of u heard, and the same for the messages from u that an agent of v heard. *)
Record outcome := Outcome {
  source : nat; target : nat;
  least_at_source : nat; greatest_at_source : nat;
  least_at_target : nat; greatest_at_target : nat
}.

(* Class u splits if its agents heard different numbers of messages from v. *)
Definition source_splits (o : outcome) : bool := negb (least_at_source o =? greatest_at_source o).

(* Class v splits if its agents heard different numbers of messages from u. *)
Definition target_splits (o : outcome) : bool := negb (least_at_target o =? greatest_at_target o).

(* The class after a probe of an agent of class x, which heard "heard y" messages from class y. In a class that
   splits, the agents with the greatest count take a new number, u's before v's. *)
Definition new_class (c : census) (o : outcome) (x : nat) (heard : nat -> nat) : nat :=
  if source_splits o && (x =? source o) && (heard (target o) =? greatest_at_source o) then classes c
  else if target_splits o && (x =? target o) && (heard (source o) =? greatest_at_target o)
  then (if source_splits o then S (classes c) else classes c)
  else x.

(* The board after class x has split, if it does. Both parts take its place in every ball. *)
Definition split_if (splits : bool) (x : nat) (b : board) : board :=
  let c := census_of b in
  if splits then
    Board (split_census x c)
      match phase_of b with Auditing N mu balls => Auditing N mu (map (with_parts c x) balls) | other => other end
  else b.

(* In an even probe, each agent of u heard a of v, and each of v heard a' of u. By equation 2 (section 2.3), v weighs
   w(u) a / a'. The agents abort if a or a' is 0, if that weight is no whole number, or if v had another weight. Here
   and below, None means that they abort. *)
Definition after_even (b : board) (u v a a' : nat) : option board :=
  let c := census_of b in
  let w := weight c u * a / a' in
  if (0 <? a) && (0 <? a') && (w * a' =? weight c u * a) && (negb (weighed c v) || (weight c v =? w)) then
    Some match phase_of b, complete c with
         | Auditing N mu balls, true => Board c (Auditing N mu (after_reaching c mu u v balls))
         | other, _ => Board (weigh v w c) other
         end
  else None.

(* Go on counting until all classes have a weight, and then test the sums. The first count must give at most D.
   In the audit, delete each ball with a class that does not fit; the stage ends when no ball is left. *)
Definition proceed (D : nat) (b : board) : option board :=
  let c := census_of b in
  if negb (complete c) then Some b
  else if negb (sums_agree c) then None
  else match phase_of b with
       | Auditing N mu balls =>
           match filter (fun ball => forallb (fits c mu) (filter ball (present c))) balls with
           | [] => Some (next_stage c N mu)
           | kept => Some (Board c (Auditing N mu kept))
           end
       | _ => if total c <=? D then Some (Board c (Waiting (total c))) else None
       end.

(* The board after a probe with the answers o. If both classes split, u does so first. *)
Definition after_probe (D : nat) (b : board) (o : outcome) : option board :=
  if source_splits o || target_splits o
  then proceed D (split_if (target_splits o) (target o) (split_if (source_splits o) (source o) b))
  else match after_even b (source o) (target o) (least_at_source o) (least_at_target o) with
       | Some b' => proceed D b'
       | None => None
       end.

(** * The adversary *)

Section Play.
  (* The agents are 0 ... n - 1. Nothing relates D to n. *)
  Variables n D : nat.

  (* A position has the board, the class of each agent, and whether each agent is still loyal. *)
  Record position := Position { board_of : board; class_of : nat -> nat; loyal : nat -> bool }.

  (* The messages from class y that agent p hears, if m q p links lead from q to p. Only loyal agents send. *)
  Definition heard_by (s : position) (m : nat -> nat -> nat) (p y : nat) : nat :=
    sum (filter (fun q => loyal s q && (class_of s q =? y)) (seq 0 n)) (fun q => m q p).

  (* The adversary chooses the links of a probe, its answers, and who stays loyal. The links are undirected, but
     need not be connected. The answers may be false, as long as no agent that stays can tell. *)
  Record legal_probe (s : position) (m : nat -> nat -> nat) (o : outcome) (stays : nat -> bool) : Prop := {
    links_undirected : forall p q, p < n -> q < n -> m p q = m q p;
    source_inside : source o < classes (census_of (board_of s)) /\ sources (board_of s) (source o) = true;
    target_outside : target o < classes (census_of (board_of s)) /\ sources (board_of s) (target o) = false;
    none_returns : forall p, p < n -> stays p = true -> loyal s p = true;
    source_agrees : forall p, p < n -> stays p = true -> class_of s p = source o ->
      least_at_source o <= heard_by s m p (target o) <= greatest_at_source o;
    target_agrees : forall p, p < n -> stays p = true -> class_of s p = target o ->
      least_at_target o <= heard_by s m p (source o) <= greatest_at_target o
  }.

  (* The class of each agent after a probe with the links m and the answers o. *)
  Definition classes_after (s : position) (m : nat -> nat -> nat) (o : outcome) (p : nat) : nat :=
    new_class (census_of (board_of s)) o (class_of s p) (heard_by s m p).

  (* The waiting step is connected: if some agents are loyal and some are not, one more drops out. *)
  Definition legal_wait (s : position) (stays : nat -> bool) : Prop :=
    (forall p, p < n -> stays p = true -> loyal s p = true) /\
    (forall p q, p < n -> q < n -> loyal s p = true -> loyal s q = false ->
       exists p', p' < n /\ loyal s p' = true /\ stays p' = false).

  (* The adversary can move from position s to these positions. A move is a probe after which the agents do not abort,
     or the waiting step. *)
  Inductive move (s : position) : position -> Prop :=
  | Probe m o stays b :
      probing (board_of s) = true -> legal_probe s m o stays -> after_probe D (board_of s) o = Some b ->
      move s (Position b (classes_after s m o) stays)
  | Wait N stays :
      phase_of (board_of s) = Waiting N -> legal_wait s stays ->
      move s (Position (start_audit (census_of (board_of s)) N) (class_of s) stays).

  (* The adversary can lead the agents from position s to the output N: the roll is called, and each present
     class still has a loyal member. *)
  Inductive can_output (N : nat) (s : position) : Prop :=
  | Now : phase_of (board_of s) = RollCall N ->
      (forall x, x < classes (census_of (board_of s)) -> exists p, p < n /\ loyal s p = true /\ class_of s p = x) ->
      can_output N s
  | Later s' : move s s' -> can_output N s' -> can_output N s.
End Play.

(* In the first position, the leader is in class 0, the others are in class 1, and all are loyal. *)
Definition first_position (leads : nat -> bool) : position :=
  Position first_board (fun p => if leads p then 0 else 1) (fun _ => true).

End Game.

(** * The theorem *)

(* THEOREM. With one leader, the adversary cannot bring about a wrong output. Nor can it bring about any output in an
   epoch with D < n. *)
Definition theorem_audit_game : Prop :=
  forall n D leads N, count (seq 0 n) leads = 1 ->
    Game.can_output n D N (Game.first_position leads) -> N = n /\ n <= D.
