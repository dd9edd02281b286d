(* If nobody drops out and all answers are true, then the game reaches the roll call in O(n log D) moves, with
   the right count.

   The weights are then the anonymities A, so no test fails. Splits and counts take at most 3 n probes. For the
   stages, count the fractions j / A(x) up to mu, and those below mu. Neither number rises when a class splits,
   and the first, for the next mu, is at most the second. So the first number at the start of a stage, less the
   second at its end, bounds the classes that fit in that stage, and these bounds add up to at most n. *)
From Histree Require Import AuditWeights AuditBalls.

Definition fractions_up_to (A : nat -> nat) c mu := sum (present c) (fun x => numerator mu * A x / denominator mu).

Definition fractions_below (A : nat -> nat) c mu :=
  sum (present c) (fun x => (numerator mu * A x - 1) / denominator mu).

Lemma div_superadditive a b c d : 0 < d -> a + b <= c -> a / d + b / d <= c / d.
Proof.
  intros. apply Nat.div_le_lower_bound; [lia|]. pose proof (Nat.mul_div_le a d). pose proof (Nat.mul_div_le b d). lia.
Qed.

Lemma fractions_split A A' c x mu : 0 < denominator mu -> x < classes c -> sums_parts c x A A' ->
  fractions_up_to A' (split_census x c) mu <= fractions_up_to A c mu /\
  fractions_below A' (split_census x c) mu <= fractions_below A c mu.
Proof.
  intros ? ? parts. unfold fractions_up_to, fractions_below.
  change (present (split_census x c)) with (seq 0 (S (classes c))).
  rewrite !(sum_merged c x) by auto.
  split; apply sum_le; intros y ?%in_present; rewrite parts by auto; unfold merged; compare; auto.
  all: apply div_superadditive; lia.
Qed.

Lemma few_fit A c mu : consistent A c -> complete c = true -> 0 < numerator mu -> 0 < denominator mu ->
  count (present c) (fits c mu) + fractions_below A c mu <= fractions_up_to A c mu.
Proof.
  intros agree ? ? ?. unfold fractions_below. rewrite count_sum, <- sum_add. apply sum_le. intros x ?%in_present.
  unfold fits. rewrite (complete_weights A) by auto. compare; [|apply Nat.div_le_mono; lia].
  assert (0 < numerator mu * A x) by (apply Nat.mul_pos_pos; auto; now apply agree).
  apply Nat.div_lt_upper_bound; [lia|]. apply Nat.div_exact in e; lia.
Qed.

Lemma fractions_lowered A c mu mu' : consistent A c -> 0 < denominator mu -> 0 < denominator mu' ->
  numerator mu' * denominator mu < numerator mu * denominator mu' -> fractions_up_to A c mu' <= fractions_below A c mu.
Proof.
  intros agree ? ? lower. apply sum_le. intros x ?%in_present%agree. apply Nat.div_le_lower_bound; [lia|].
  pose proof (Nat.mul_div_le (numerator mu' * A x) (denominator mu')) as floor. set (j := _ / _) in *.
  assert (denominator mu * j < numerator mu * A x); [|lia].
  apply Nat.mul_lt_mono_pos_r with (denominator mu'); auto.
  apply Nat.le_lt_trans with (numerator mu' * A x * denominator mu); nia.
Qed.

Section Progress.
  Variables n D : nat.
  Hypothesis enough : n <= D.

  (* A holds the anonymities of the classes. *)
  Record true_census (A : nat -> nat) (c : census) : Prop := {
    agreement : consistent A c;
    leader_known : 0 < classes c /\ weighed c 0 = true /\ A 0 = 1;
    all_counted : sum (present c) A = n
  }.

  Lemma few_classes A c : true_census A c -> classes c <= n.
  Proof.
    intros [agree _ <-]. rewrite <- (seq_length (classes c) 0), length_sum. apply sum_le.
    intros x ?%in_range. now apply agree.
  Qed.

  (* A bound on the probes that splits and counts may still take. *)
  Definition counting_left c := count (present c) (fun x => negb (weighed c x)) + 3 * (n - classes c).

  Definition budget := (rate D + 3) * n.

  (* The game is within its budget after "spent" moves. In a stage, "start" is the number of fractions up to mu
     with which it began. *)
  Definition on_time (A : nat -> nat) (spent : nat) (b : board) : Prop :=
    let c := census_of b in
    true_census A c /\
    match phase_of b with
    | Counting => spent + counting_left c < 3 * n
    | Waiting N => N = n /\ spent + counting_left c < 3 * n
    | Auditing N mu balls => N = n /\ 0 < numerator mu < denominator mu /\ separate (classes c) balls /\
        exists start, fractions_up_to A c mu <= start /\
          spent + counting_left c + rate D * start <= budget + paid D (classes c) (start - fractions_below A c mu) balls
    | RollCall N => N = n /\ spent <= budget
    end.

  (* What "proceed" sees to before the next move. *)
  Definition ready (b : board) : Prop :=
    let c := census_of b in
    match phase_of b with
    | Counting => complete c = false
    | Auditing _ mu balls => complete c = true ->
        balls <> [] /\ forall ball x, In ball balls -> x < classes c -> ball x = true -> fits c mu x = true
    | _ => True
    end.

  Lemma stage_within_budget A c spent N mu balls : on_time A spent (Board c (Auditing N mu balls)) ->
    spent + counting_left c + rate D * fractions_below A c mu <= budget.
  Proof.
    intros (?%few_classes & _ & ? & ?%few_balls & start & ? & within). simpl in *.
    assert (fractions_below A c mu <= fractions_up_to A c mu) by (apply sum_le; intros; apply Nat.div_le_mono; lia).
    pose proof (paid_bound D (classes c) (start - fractions_below A c mu) balls). nia.
  Qed.

  Lemma within_budget A spent b : on_time A spent b -> spent <= budget.
  Proof.
    destruct b as [c []]; [| |intros ?%stage_within_budget; lia|]; unfold on_time, budget; simpl; lia.
  Qed.

  Lemma on_time_earlier A spent b : on_time A (S spent) b -> on_time A spent b.
  Proof.
    intros [? timely]. split; auto. destruct (phase_of b); try lia.
    destruct timely as (? & ? & ? & start & ? & ?). do 3 (split; auto). exists start. lia.
  Qed.

  Lemma splitting_on_time A A' spent x b : let c := census_of b in
    probing b = true -> x < classes c -> sums_parts c x A A' -> 0 < A' x -> 0 < A' (classes c) ->
    on_time A spent b -> on_time A' (S spent) (split_if true x b).
  Proof.
    destruct b as [c phase]. cbn [census_of]. intros busy inside parts ? ? [[agree (? & known & alone) all] timely].
    cbn [census_of phase_of] in *.
    assert (truth : true_census A' (split_census x c)).
    { rewrite parts in alone by auto. unfold merged in alone. split; [eauto using consistent_after_split| |].
      - rewrite weighed_split, known. cbn [classes split_census]. compare; lia.
      - rewrite <- all. etransitivity; [now apply (sum_merged c x)|]. apply sum_ext. intros y ?%in_present.
        now rewrite parts. }
    assert (counting_left (split_census x c) < counting_left c).
    { apply few_classes in truth. unfold counting_left. cbn [classes split_census] in *.
      assert (count (present (split_census x c)) (fun y => negb (weighed (split_census x c) y)) <=
              count (present c) (fun y => negb (weighed c y)) + 2); [|lia].
      rewrite !count_sum, <- (sum_single (classes c) x (fun _ => 2)), <- sum_add by auto.
      etransitivity; [now apply Nat.eq_le_incl, (sum_merged c x)|]. apply sum_le. intros y ?%in_present.
      unfold merged. rewrite !weighed_split. compare; lia. }
    split; auto. destruct phase as [| |N mu balls|]; try easy; cbn [split_if census_of phase_of]; [lia|].
    destruct timely as (? & ? & ? & start & ? & ?). destruct (fractions_split A A' c x mu); auto; [lia|].
    do 2 (split; auto). split; [now apply separate_split|]. exists start. split; [lia|].
    cbn [classes split_census]. set (K := start - fractions_below A c mu) in *. set (K' := start - _).
    pose proof (paid_split D c x K K' balls). lia.
  Qed.

  Lemma weighing_on_time A spent c phase v : probing (Board c phase) = true -> v < classes c -> weighed c v = false ->
    on_time A spent (Board c phase) -> on_time A (S spent) (Board (weigh v (A v) c) phase).
  Proof.
    intros busy inside unknown [[agree (? & known & ?) ?] timely]. cbn [census_of phase_of] in *.
    assert (0 < A v) by now apply agree.
    assert (counting_left (weigh v (A v) c) + 1 <= counting_left c).
    { unfold counting_left. rewrite Nat.add_shuffle0, !count_sum. apply Nat.add_le_mono_r.
      apply sum_gap with v; [intros x _|now apply in_range|]; rewrite weighed_weigh, ?unknown by auto; compare; lia. }
    split; cbn [census_of phase_of].
    - split; [split; try apply agree|rewrite weighed_weigh, known, orb_true_r|]; auto.
      intros x ?. rewrite weighed_weigh by auto. simpl. compare; [now subst|now apply agree].
    - destruct phase as [| |N mu balls|]; try easy; [lia|]. destruct timely as (? & ? & ? & start & ? & within).
      do 3 (split; auto). exists start. split; auto. etransitivity; [|exact within]. lia.
  Qed.

  Lemma even_probe_on_time A spent b u v a a' : let k := classes (census_of b) in
    probing b = true -> u < k -> v < k -> sources b u = true -> sources b v = false ->
    0 < a' -> A v * a' = A u * a -> ready b -> on_time A spent b ->
    exists b', after_even b u v a a' = Some b' /\ on_time A (S spent) b'.
  Proof.
    intros k busy ? ? inner outer ? ratio prepared timely. pose proof (proj1 timely) as truth.
    pose proof (agreement _ _ truth) as agree. assert (0 < A v) by now apply agree.
    unfold after_even. rewrite (weights_agree A _ agree u), <- ratio, Nat.div_mul by (auto using source_weighed; lia).
    replace (_ && _) with true.
    2: { destruct (weighed _ v) eqn:known; [rewrite (weights_agree A _ agree v) by auto|]; compare; auto; nia. }
    eexists. split; [reflexivity|]. destruct b as [c phase]. unfold sources, ready in *. cbn [census_of phase_of] in *.
    destruct phase as [| |N mu balls|]; try easy; [now apply weighing_on_time|].
    destruct (complete c) eqn:full; [|now apply weighing_on_time]. destruct prepared as [some fit]; auto.
    pose proof (smallest_spec c balls) as spec. destruct (smallest c balls) as [ball|] eqn:chosen; [clear spec|easy].
    destruct timely as (_ & ? & ? & apart & start & ? & within). cbn [census_of] in *.
    do 3 (split; auto). split; [now apply separate_reaching|]. exists start. split; auto. cbn [census_of].
    pose proof (few_classes _ _ truth). pose proof (sizes_bound _ _ _ apart fit).
    pose proof (few_fit A c mu agree full).
    assert (paid D (classes c) (start - fractions_below A c mu) balls <
            paid D (classes c) (start - fractions_below A c mu) (after_reaching c mu u v balls)); [|lia].
    apply paid_reaching with ball; auto; unfold present in *; lia.
  Qed.

  Lemma next_stage_on_time A spent c mu :
    true_census A c -> complete c = true -> 0 < numerator mu <= denominator mu ->
    spent + counting_left c + rate D * fractions_below A c mu <= budget ->
    on_time A spent (next_stage c n mu) /\ ready (next_stage c n mu).
  Proof.
    intros truth full ? within. pose proof (lowered_spec c mu full) as spec. unfold on_time, ready, next_stage.
    cbn [census_of phase_of]. destruct lowered as [mu'|]; [|intuition lia].
    destruct spec as (? & (x & inside & E) & _). assert (0 < weight c x) by now apply Nat.ltb_lt, complete_iff.
    assert (0 < denominator mu') by now rewrite E.
    assert (lower : numerator mu' * denominator mu < numerator mu * denominator mu').
    { rewrite E. simpl. pose proof (Nat.mul_div_le (numerator mu * weight c x - 1) (denominator mu)). nia. }
    split.
    - do 2 (split; auto). split; [nia|]. split; [apply separate_singletons|].
      exists (fractions_below A c mu). split; [|lia]. apply fractions_lowered; auto; [apply truth|lia].
    - intros _. split.
      + assert (I : In x (filter (fits c mu') (present c))); [|now destruct (filter _ _)].
        apply filter_In. rewrite in_present, E. split; auto. apply Nat.eqb_eq, Nat.mod_mul. simpl. lia.
      + now intros ? z (y & <- & [_ ?]%filter_In)%in_map_iff _ ->%Nat.eqb_eq.
  Qed.

  Lemma proceeding_on_time A spent b : probing b = true -> on_time A spent b ->
    exists b', proceed D b = Some b' /\ on_time A spent b' /\ ready b'.
  Proof.
    destruct b as [c phase]. intros busy timely. pose proof (proj1 timely) as truth. unfold proceed.
    cbn [census_of phase_of] in *. pose proof (agreement _ _ truth) as agree. destruct (complete c) eqn:full.
    2: { eexists. do 2 (split; eauto). destruct phase; try easy. unfold ready. simpl. congruence. }
    replace (sums_agree c) with true.
    2: { symmetry. apply forallb_forall. intros r <-%agree. apply Nat.eqb_eq, sum_ext.
         intros x [?%in_present _]%filter_In. now apply complete_weights. }
    simpl. destruct phase as [| |N mu balls|]; try easy.
    - rewrite (complete_total A), (all_counted A), (leb_correct n D) by auto. eexists. split; [reflexivity|].
      split; [|easy]. do 2 (split; auto). apply timely.
    - set (P := fun ball : class_set => _). assert (after : on_time A spent (Board c (Auditing N mu (filter P balls)))).
      { destruct timely as (_ & ? & ? & apart & start & ? & within). cbn [census_of] in *.
        do 3 (split; auto). split; [now apply separate_filter|]. exists start. split; auto. cbn [census_of].
        apply few_classes in truth. apply few_balls in apart.
        pose proof (paid_filter D (classes c) (start - fractions_below A c mu) P balls). lia. }
      destruct (filter P balls) eqn:kept; (eexists; split; [reflexivity|]).
      + apply stage_within_budget in after. destruct timely as (_ & -> & ? & _). apply next_stage_on_time; auto. lia.
      + split; auto. intros _. split; [easy|]. rewrite <- kept. intros ball x [_ fit]%filter_In ? ?.
        eapply forallb_forall; [exact fit|]. apply filter_In. now rewrite in_present.
  Qed.

  (** POSITIONS *)

  Definition everybody (L : nat -> bool) : Prop := forall p, p < n -> L p = true.

  Lemma members_everybody class L L' x : everybody L -> everybody L' -> members n class L x = members n class L' x.
  Proof. intros. apply Nat.le_antisymm; apply members_le; auto. Qed.

  Definition honest (spent : nat) (s : position) : Prop :=
    everybody (loyal s) /\ ready (board_of s) /\ exists A, on_time A spent (board_of s) /\
      forall x, x < classes (census_of (board_of s)) -> A x = members n (class_of s) (loyal s) x.

  (* Some agent of class x heard a messages from class y. *)
  Definition attained s m x y a : Prop := exists p, p < n /\ class_of s p = x /\ heard_by n s m p y = a.

  (* Each answer of a probe is some agent's own. *)
  Definition truthful s m o : Prop :=
    (exists a, 0 < a /\ attained s m (target o) (source o) a) /\
    attained s m (source o) (target o) (least_at_source o) /\
    attained s m (source o) (target o) (greatest_at_source o) /\
    attained s m (target o) (source o) (least_at_target o) /\
    attained s m (target o) (source o) (greatest_at_target o).

  Lemma parts_inhabited s m o stays : everybody stays -> source o <> target o -> truthful s m o ->
    let A' := members n (classes_after n s m o) stays in
    let k := classes (census_of (board_of s)) in
    (source_splits o = true -> 0 < A' (source o) /\ 0 < A' k) /\
    (target_splits o = true -> 0 < A' (target o) /\ 0 < A' (source_splits o + k)).
  Proof.
    intros all ? (_ & (p1 & ? & ? & ?) & (p2 & ? & ? & ?) & (p3 & ? & ? & ?) & (p4 & ? & ? & ?)).
    split; intros splits; split; apply members_pos; [exists p1|exists p2|exists p3|exists p4]; do 2 (split; auto).
    all: unfold classes_after, new_class; rewrite splits; apply negb_true_iff, Nat.eqb_neq in splits.
    all: destruct (source_splits o), (target_splits o); cbn [andb]; compare; auto; congruence.
  Qed.

  Lemma honest_probe spent s m o stays : well_formed n s -> honest spent s -> probing (board_of s) = true ->
    legal_probe n s m o stays -> everybody stays -> truthful s m o ->
    exists b, after_probe D (board_of s) o = Some b /\ honest (S spent) (Position b (classes_after n s m o) stays).
  Proof.
    intros formed (all & prepared & A & timely & sizes) busy legal all' truth.
    pose proof (source_is_not_target n legal) as differ. pose proof (fun y => members_after n legal y formed) as parts.
    destruct (parts_inhabited s m o stays all' differ truth) as [parts_u parts_v].
    destruct (source_inside _ _ _ _ _ legal), (target_outside _ _ _ _ _ legal).
    set (A' := members n (classes_after n s m o) stays) in *.
    assert (sizes' : forall x, x < classes (census_of (board_of s)) -> members n (class_of s) stays x = A x).
    { intros. rewrite sizes by auto. now apply members_everybody. }
    assert (finish : forall B b, probing b = true -> on_time B (S spent) b ->
      (forall x, x < classes (census_of b) -> B x = A' x) ->
      exists b', proceed D b = Some b' /\ honest (S spent) (Position b' (classes_after n s m o) stays)).
    { intros B b busy' (b' & next & ? & ?)%proceeding_on_time ?; auto. exists b'. do 3 (split; auto). exists B.
      cbn [board_of]. now rewrite (proceed_census _ _ _ next). }
    pose proof (fun y inside => eq_trans (eq_sym (sizes' y inside)) (parts y inside)) as first.
    clear parts. unfold after_probe.
    destruct (source_splits o) eqn:even_u, (target_splits o) eqn:even_v; cbn [orb merged_if] in *.
    1-3: apply (finish A'); rewrite ?probing_split; auto.
    - apply on_time_earlier. eapply splitting_on_time; rewrite ?probing_split, ?classes_split; try easy; try lia.
      eapply splitting_on_time with (3 := first); auto; unfold merged; compare; lia.
    - eapply splitting_on_time with (3 := first); tauto.
    - eapply splitting_on_time with (3 := first); tauto.
    - apply negb_false_iff, Nat.eqb_eq in even_u, even_v.
      destruct (even_probe_on_time A spent (board_of s) (source o) (target o) (least_at_source o) (least_at_target o))
        as (b & even & ?); auto.
      + destruct truth as [(a & ? & p & ? & ? & <-) _]. destruct (target_agrees _ _ _ _ _ legal p); auto. lia.
      + pose proof (target_bounded n legal) as upper. pose proof (source_bounded n legal) as lower.
        rewrite !sizes', <- !sizes, <- ?even_u, <- ?even_v in upper, lower by auto. lia.
      + rewrite even. apply after_even_keeps in even as [? same]. apply (finish A); rewrite ?same; auto. congruence.
  Qed.

  Lemma honest_wait spent s N stays : well_formed n s -> honest spent s -> phase_of (board_of s) = Waiting N ->
    everybody stays -> honest (S spent) (Position (start_audit (census_of (board_of s)) N) (class_of s) stays).
  Proof.
    intros [_ passed] (all & _ & A & [truth timely] & sizes) waiting all'. rewrite waiting in timely.
    destruct timely as [-> ?]. destruct passed as [full _]; [unfold probing; now rewrite waiting|].
    destruct (next_stage_on_time A (S spent) _ (Fraction 1 1) truth full); auto.
    - assert (fractions_below A (census_of (board_of s)) (Fraction 1 1) <= n); [|unfold budget; nia].
      rewrite <- (all_counted _ _ truth). apply sum_le. intros. cbn [numerator denominator]. rewrite Nat.div_1_r. lia.
    - do 2 (split; auto). exists A. split; auto. intros. rewrite sizes by auto. now apply members_everybody.
  Qed.

  Lemma honest_inhabited spent s x : honest spent s -> x < classes (census_of (board_of s)) ->
    exists p, p < n /\ loyal s p = true /\ class_of s p = x.
  Proof. intros (_ & _ & A & [truth _] & sizes) ?. apply members_pos. rewrite <- sizes by auto. now apply truth. Qed.

  (* The leader's class has a weight and never fits, so a probe always has somewhere to go. *)
  Lemma honest_sources spent s : honest spent s -> probing (board_of s) = true ->
    exists x y, x < classes (census_of (board_of s)) /\ y < classes (census_of (board_of s)) /\
      sources (board_of s) x = true /\ sources (board_of s) y = false.
  Proof.
    intros (_ & prepared & A & [[agree (? & known & alone) _] timely] & _) busy. unfold ready, sources in *.
    destruct (board_of s) as [c phase]. cbn [census_of phase_of] in *. destruct (complete c) eqn:full.
    2: { apply forallb_false in full as (y & ?%in_present & ?). exists 0, y. now destruct phase. }
    destruct phase as [| |N mu balls|]; try easy. destruct prepared as [some fit]; auto.
    pose proof (smallest_spec c balls) as spec. destruct (smallest c balls) as [ball|]; [|easy].
    destruct spec as [I _], timely as (_ & ? & apart & _).
    destruct (proj1 (count_pos _ _) (none_empty _ _ apart _ I)) as (x & ?%in_range & ?). exists x, 0.
    do 3 (split; auto). apply not_true_iff_false. intros whole%fit%Nat.eqb_eq; auto.
    rewrite (complete_weights A), alone, Nat.mod_small in whole; auto; lia.
  Qed.

  Lemma first_honest leads : 2 <= n -> count (seq 0 n) leads = 1 -> honest 0 (first_position leads).
  Proof.
    intros ? one_leader. do 2 (split; [easy|]). set (A := members n (class_of (first_position leads)) (fun _ => true)).
    assert (alone : A 0 = 1) by now rewrite <- one_leader; apply leaders_class.
    assert (all : sum (seq 0 2) A = n).
    { unfold A. rewrite sum_members, count_all, seq_length; auto. apply (first_well_formed n leads). }
    exists A. split; auto. split; [|unfold counting_left; simpl; lia]. split; simpl; auto. simpl in all.
    split; [|intros [|x]; now rewrite ?alone|easy]. simpl. intros [|[|x]]; lia.
  Qed.
End Progress.
