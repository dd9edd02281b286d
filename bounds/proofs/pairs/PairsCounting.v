(* The whole run. Each round lowers "rounds_left", which starts at 3n - 5. Every number that is sent is a class or
   one agent's count of messages. *)
From Histree Require Export PairsSteps.
Import Pairs.

Lemma starts_sound G : 2 <= size G -> leaders G = 1 ->
  sound (size G) (fun p => if leader G p then 0 else 1) [Some 1; None].
Proof.
  unfold leaders, agents. rewrite count_sum, sum_map. unfold is_leader. cbn [net name]. intros two one. split.
  - intros p _. destruct (leader G p); simpl; lia.
  - intros [|[|c]] Hc; [| |simpl in Hc; lia].
    + destruct (sum_pos (seq 0 (size G)) (fun p => leader G p)) as (p & Hp%in_names & leads); [lia|].
      exists p. destruct (leader G p); simpl in leads; lia.
    + destruct (sum_lt (seq 0 (size G)) (fun p => leader G p) (fun _ => 1)) as (p & Hp%in_names & follows).
      { rewrite <- length_sum, seq_length. lia. }
      exists p. destruct (leader G p); simpl in follows; lia.
  - intros [|[|[|c]]] a; try easy. intros [= <-]. rewrite <- one at 1.
    apply sum_ext. intros p _. now destruct (leader G p).
  - reflexivity.
Qed.

Lemma sources_length G t q : length (sources G t q) = sum (seq 0 (size G)) (fun p => links G t p q).
Proof. rewrite length_sum, sum_sources. apply sum_ext. lia. Qed.

Lemma indegree_is_outdegree G t q : connected G -> undirected G -> q < size G ->
  length (sources G t q) = length (receivers G t q).
Proof.
  intros C U Hq. rewrite sources_length, (sum_ext _ _ (fun p => sum (receivers G t q) (fun x => p =? x))).
  - rewrite sum_swap, length_sum. apply sum_ext. intros x Hx%(C t q Hq).
    rewrite <- (sum_single _ x (fun _ => 1) Hx). apply sum_ext. lia.
  - intros p Hp%in_names. rewrite U by assumption. apply count_sum.
Qed.

Lemma simple_indegree G t q : simple G -> q < size G -> length (sources G t q) < size G.
Proof.
  intros S Hq. enough (length (sources G t q) + 1 <= length (seq 0 (size G))) by (rewrite seq_length in *; lia).
  rewrite sources_length, length_sum. apply sum_gap with q; [|now apply in_names|].
  - intros p Hp%in_names. specialize (S t p q Hp Hq). destruct (p =? q); lia.
  - specialize (S t q q Hq Hq). rewrite Nat.eqb_refl in S. lia.
Qed.

Section Run.
  Variables (d : nat) (G : network) (r : nat -> nat -> state).
  Notation n := (size G).
  Hypotheses (fit : suits G) (D : dynamic_diameter_at_most d G) (run : is_clean_run (congested_counting_pairs d) G r).

  Definition small (x : nat) : Prop := x < n \/ exists t p, p < n /\ x <= length (sources G t p).
  Definition sends_small (s : state) : Prop := forall x, In x (numbers (send d s)) -> small x.

  Section Messages.
    Variables (t : nat) (class_of : nat -> nat) (w : table) (q : nat).
    Hypotheses (ok : sound n class_of w) (Hq : q < n).

    Lemma class_small p : p < n -> small (class_of p).
    Proof. intros Hp%(class_listed _ _ _ ok). pose proof (few_classes n ok). left. lia. Qed.

    Lemma new_round_small : sends_small (new_round (class_of q) w).
    Proof. intros x [<-|[]]. now apply class_small. Qed.

    Lemma choosing_small k : k < d -> sends_small (choosing G t class_of w k q).
    Proof.
      intros early x. rewrite choosing_sends by assumption. destruct (least_pair _) as [[u v]|] eqn:holds; [|easy].
      apply flood_origin in holds as (p & Hp & (<- & Hu & _)%proposal_meaning); [|assumption].
      intros [<-|[<-|[]]]; [|now apply class_small]. pose proof (few_classes n ok). left. lia.
    Qed.

    Lemma entered_small p x : p < n -> In x (numbers (CountsMessage (entered G t class_of w p))) -> small x.
    Proof.
      intros Hp listed. right. exists t, p. split; [assumption|]. unfold entered, own_counts in listed.
      destruct chosen as [[u v]|]; [|easy].
      destruct (_ =? u), (_ =? v); simpl in listed; intuition (subst; apply tally_bounded).
    Qed.

    Lemma in_counts x four : In x (numbers (CountsMessage four)) <->
      In (Some x) [least_u four; greatest_u four; least_v four; greatest_v four].
    Proof.
      destruct four. cbn [numbers]. rewrite in_flat_map. split.
      - now intros ([y|] & listed & here); [destruct here as [<-|[]]|].
      - exists (Some x). simpl in *. auto.
    Qed.

    Lemma comparing_small k : sends_small (comparing d G t class_of w k q).
    Proof.
      intros x. rewrite comparing_sends, in_counts.
      intros [holds|[holds|[holds|[holds|[]]]]]; apply flood_origin in holds as (p & Hp & value); try assumption;
        apply (entered_small p x Hp), in_counts; simpl; tauto.
    Qed.
  End Messages.

  (* From time t on, messages are small, and all agents terminate with n at time T. *)
  Definition ends_at (t T : nat) : Prop := forall now p, t <= now -> p < n ->
    sends_small (r now p) /\ output (r now p) = if now <? T then None else Some n.

  Lemma remaining_rounds rounds : forall t class_of w,
    rounds_left n w < rounds -> sound n class_of w -> all_in G r t (fun p => new_round (class_of p) w) ->
    exists T, t <= T <= t + (2 * d + 1) * rounds_left n w /\ ends_at t T.
  Proof.
    destruct fit as (two & _ & C & U), run as [steps _]. pose proof (diameter_positive d G two D) as positive.
    induction rounds as [|rounds IH]; intros t class_of w few ok start; [lia|]. destruct (all_known w) eqn:finished.
    - exists t. split; [lia|]. intros now p late Hp. rewrite (proj2 (Nat.ltb_ge now t) late).
      replace now with (t + (now - t)) by lia. rewrite (finished_stays d G r steps t class_of w) by assumption.
      split; [now apply new_round_small|]. unfold output. simpl. now rewrite finished, (total_right n ok).
    - destruct (round_progress G t class_of w C U ok finished) as (class_of' & w' & result & ok' & fewer).
      destruct (IH (t + (2 * d + 1)) class_of' w') as (T & bounds & ends); [lia|assumption| |].
      { intros p Hp. rewrite <- result. now apply (after_round d). }
      exists T. split; [nia|]. intros now p late Hp. destruct (le_lt_dec (t + (2 * d + 1)) now); [now apply ends|].
      rewrite (proj2 (Nat.ltb_lt now T)) by lia.
      apply (throughout_round d G r steps t class_of w start D positive finished
        (fun s => sends_small s /\ output s = None)); auto; intros; split;
        auto using new_round_small, choosing_small, comparing_small; unfold output; simpl; now rewrite finished.
  Qed.

  Lemma whole_run : exists T, T <= (2 * d + 1) * (3 * n - 5) /\ ends_at 0 T.
  Proof.
    destruct fit as (two & one & _).
    destruct (remaining_rounds _ 0 _ _ (le_n _) (starts_sound G two one) (proj2 run)) as (T & [_ bound] & ends).
    exists T. split; [|assumption]. replace (3 * n - 5) with (1 + 3 * (n - 2)) by lia. exact bound.
  Qed.

  Lemma always_small t p : p < n -> sends_small (r t p).
  Proof. destruct whole_run as (T & _ & ends). intros Hp. apply ends; lia. Qed.
End Run.

Theorem pairs_counts : theorem_pairs_counts.
Proof.
  intros d G r P n fit D run. destruct (whole_run d G r fit D run) as (T & bound & ends). fold n in bound.
  assert (outputs : forall t p, p < n -> Protocols.output P (r t p) = if t <? T then None else Some n).
  { intros t p Hp. apply ends; [lia|assumption]. }
  repeat split.
  - intros t p x Hp. rewrite outputs by assumption. destruct (t <? T); congruence.
  - intros t p late Hp. exists n. now rewrite outputs, (proj2 (Nat.ltb_ge t T)) by (assumption || lia).
  - intros t p q Hp Hq. now rewrite !outputs.
Qed.

Lemma four_numbers m : length (numbers m) <= 4.
Proof. destruct m as [|[[]|]|[[] [] [] []]]; simpl; repeat constructor. Qed.

Theorem pairs_messages : theorem_pairs_messages.
Proof.
  intros d G r degree P n fit D run bounded t p Hp. split; [apply four_numbers|].
  intros x [|(t' & q & Hq & heard)]%(always_small d G r fit D run t p Hp); [now left|right].
  rewrite indegree_is_outdegree in heard by (assumption || apply fit). now rewrite heard, bounded.
Qed.

Theorem pairs_messages_simple : theorem_pairs_messages_simple.
Proof.
  intros d G r P n fit S D run t p x Hp [|(t' & q & Hq & heard)]%(always_small d G r fit D run t p Hp); [assumption|].
  apply (Nat.le_lt_trans _ _ _ heard). now apply simple_indegree.
Qed.

Theorem pairs_quadratic : theorem_pairs_quadratic.
Proof.
  intros bound k G r P n fit [above below] run.
  destruct (pairs_counts (bound - 1) G r) as (right & settled & _); auto.
  { apply dynamic_diameter; [apply fit|lia]. }
  split; [assumption|]. intros t p late. apply settled. rewrite <- late. fold n.
  replace (6 * k * n * n) with (2 * (k * n) * (3 * n)) by ring. pose proof (proj1 fit). apply Nat.mul_le_mono; lia.
Qed.
