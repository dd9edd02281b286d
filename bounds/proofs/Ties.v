(* Compares a run of a protocol with the run that histree reports. The driver in .ci/ties writes the comparisons. *)
From Coq Require Export QArith.
From Histree Require Export Runs.
Open Scope nat_scope.

(* The receivers of each agent in one step, and the agents that are inactive in it. *)
Record scripted_step := ScriptedStep { arcs : list (list nat); inactive : list nat }.

Definition scripted (labels : list label) (steps : list scripted_step) : network := {|
  size := length labels;
  leader p := leads (nth p labels (Label false 0));
  input p := value (nth p labels (Label false 0));
  receivers t p := nth p (arcs (nth t steps (ScriptedStep [] []))) []
|}.

(* The first T steps, if the listed ones come round again and again. *)
Definition cycled {X} (steps : list X) (T : N) : list X :=
  firstn (N.to_nat T) (concat (repeat steps (S (N.to_nat (T / N.of_nat (length steps)))))).

(* A list in which equal neighbours are written once. *)
Inductive repeated X := Times (copies : nat) (x : X).
Arguments Times {X}.

Definition repeats {X} (l : list (repeated X)) : list X := flat_map (fun '(Times copies x) => repeat x copies) l.

(* Puts a message into the inbox of agent q. *)
Fixpoint deliver {M} (m : M) (q : nat) (inboxes : list (list M)) : list (list M) :=
  match inboxes, q with
  | [], _ => []
  | inbox :: others, 0 => (m :: inbox) :: others
  | inbox :: others, S q => inbox :: deliver m q others
  end.

Lemma deliver_to_all {M} (m : M) inboxes q inbox : nth_error inboxes q = Some inbox -> forall receivers,
  nth_error (fold_right (deliver m) inboxes receivers) q = Some (repeat m (count receivers (Nat.eqb q)) ++ inbox).
Proof.
  assert (once : forall (l : list (list M)) p k,
    nth_error (deliver m p l) k = option_map (fun old => if k =? p then m :: old else old) (nth_error l k)).
  { induction l as [|x l IH]; intros [|p] [|k]; cbn; auto. now destruct nth_error. }
  intros found. induction receivers as [|p others IH]; [easy|].
  cbn [fold_right]. rewrite once, IH. unfold count. cbn [filter]. now destruct (q =? p).
Qed.

(* This is "next_states" with one pass over the links, which is quick enough for a hundred agents. *)
Definition quick_next {Output} (P : protocol Output) G (start : configuration P) t states : list (state P) :=
  let c := listed_states P start states in
  let inboxes := fold_right (fun p inboxes => fold_right (deliver (sent P G t c p)) inboxes (receivers G t p))
    (repeat [] (size G)) (seq 0 (size G)) in
  map (fun q => receive P (label_of G q) (length (receivers G t q)) (c q) (nth q inboxes [])) (seq 0 (size G)).

Lemma quick_next_is_next {Output} (P : protocol Output) G start t states :
  quick_next P G start t states = next_states P G start t states.
Proof.
  apply map_ext_in. intros q [_ small]%in_seq. f_equal. apply nth_error_nth. unfold arrivals.
  induction (seq 0 (size G)) as [|p others IH]; [now apply nth_error_repeat|]. now apply deliver_to_all.
Qed.

Section Unroll.
  Context {Output : Type} (P : protocol Output) (labels : list label) (start : configuration P).

  (* A step as "play" takes it, except that inactive agents keep their states (section 3.5). *)
  Definition take_step (states : list (state P)) (step : scripted_step) : list (state P) :=
    let next := quick_next P (scripted labels [step]) start 0 states in
    match inactive step with
    | [] => next
    | resting => map (fun p => nth p (if existsb (Nat.eqb p) resting then states else next) (start p))
        (seq 0 (length labels))
    end.

  Fixpoint unroll_from (states : list (state P)) steps : list (list (state P)) :=
    states :: match steps with [] => [] | step :: later => unroll_from (take_step states step) later end.

  (* The states of all agents at all times. It takes linear time, where calling "play" for each time would not. *)
  Definition unroll steps := unroll_from (map start (seq 0 (length labels))) steps.

  Lemma unroll_is_play steps : (forall step, In step steps -> inactive step = []) ->
    unroll steps = map (states_at P (scripted labels steps) start) (seq 0 (S (length steps))).
  Proof.
    intros active. set (states := states_at P (scripted labels steps) start).
    enough (general : forall later earlier, steps = earlier ++ later ->
      unroll_from (states (length earlier)) later = map states (seq (length earlier) (S (length later))))
      by now apply (general steps []).
    induction later as [|step later IH]; intros earlier split; [reflexivity|].
    specialize (IH (earlier ++ [step])). rewrite <- app_assoc, app_length, Nat.add_1_r in IH.
    cbn [length]. rewrite <- cons_seq. cbn [map unroll_from]. rewrite <- (IH split). do 2 f_equal.
    unfold take_step. rewrite quick_next_is_next, active by (rewrite split; apply in_elt).
    unfold states. cbn [states_at]. unfold next_states, arrivals, sent, links. cbn [receivers scripted].
    replace (nth (length earlier) steps _) with step by now rewrite split, nth_middle. reflexivity.
  Qed.
End Unroll.

(* What is compared of one agent at one time: the numbers of its output, if it has one, and numbers of its state. *)
Inductive seen := Silent (numbers : list Z) | Outputs (output numbers : list Z).

Definition seen_eq_dec (a b : seen) : {a = b} + {a <> b}.
Proof. decide equality; apply (list_eq_dec Z.eq_dec). Defined.

Definition observe {Output} (P : protocol Output) (of_output : Output -> list Z) (of_state : state P -> list Z) s :=
  match output P s with None => Silent (of_state s) | Some x => Outputs (of_output x) (of_state s) end.

(* A rational in lowest terms, as histree prints it: 3 or 1/2. *)
Definition fraction (x : Q) : list Z :=
  let (above, below) := Qred x in if Pos.eqb below 1 then [above] else [above; Zpos below].

Inductive comparison_of_runs := Agree | Differ (time : N) (in_coq : list seen) | OtherLength.

Fixpoint compare_runs (time : N) (computed expected : list (list seen)) : comparison_of_runs :=
  match computed, expected with
  | [], [] => Agree
  | row :: computed, row' :: expected =>
      if list_eq_dec seen_eq_dec row row' then compare_runs (N.succ time) computed expected else Differ time row
  | _, _ => OtherLength
  end.

Lemma agree_means_equal computed : forall time expected, compare_runs time computed expected = Agree ->
  computed = expected.
Proof.
  induction computed as [|row computed IH]; intros time [|row' expected]; cbn; try easy.
  destruct list_eq_dec as [<-|]; [|easy]. now intros <-%IH.
Qed.
