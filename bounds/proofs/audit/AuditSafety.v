(* The adversary of the game cannot bring about a wrong output.

   Go back from the roll call, and give each class the weight W of its final parts. The test of the sums makes W
   agree with every weight that was ever written down. A class's slope is its number of loyal agents over W.
   Going forward, the invariant "safe" says that either the count is right, or the audit is bound to fail: some
   slope is below mu, or some ball has only slopes of at most mu. In the end that leaves an empty class. *)
From Histree Require Import AuditWeights.

Section Slopes.
  (* "l x" is the number of loyal agents in class x. *)
  Variables (k : nat) (W l : nat -> nat) (mu : fraction).

  Definition low x : Prop := l x * denominator mu <= numerator mu * W x.

  Definition some_below : Prop := exists x, x < k /\ l x * denominator mu < numerator mu * W x.

  Definition low_set (ball : class_set) : Prop :=
    (exists x, x < k /\ ball x = true) /\ forall x, x < k -> ball x = true -> low x.

  Definition doomed (balls : list class_set) : Prop := some_below \/ exists ball, In ball balls /\ low_set ball.
End Slopes.

Definition one := Fraction 1 1.

Lemma some_below_drop k W l l' mu : (forall x, x < k -> l' x <= l x) -> some_below k W l mu -> some_below k W l' mu.
Proof. intros fewer (x & inside & ?). exists x. specialize (fewer x inside). nia. Qed.

Lemma low_set_drop k W l l' mu ball :
  (forall x, x < k -> l' x <= l x) -> low_set k W l mu ball -> low_set k W l' mu ball.
Proof.
  intros fewer [? all]. split; auto. intros x inside ?%all; auto. specialize (fewer x inside). unfold low in *. nia.
Qed.

Lemma some_below_split c x W l mu : x < classes c ->
  some_below (classes c) (merged c x W) (merged c x l) mu -> some_below (S (classes c)) W l mu.
Proof.
  intros ? (y & ? & below). unfold merged in below. compare; [|exists y; lia].
  destruct (le_lt_dec (numerator mu * W x) (l x * denominator mu)); [exists (classes c)|exists x]; lia.
Qed.

Lemma doomed_split c x W l mu balls : x < classes c ->
  doomed (classes c) (merged c x W) (merged c x l) mu balls ->
  doomed (S (classes c)) W l mu (map (with_parts c x) balls).
Proof.
  intros ? [?%some_below_split|(ball & I & (y & ? & ?) & all)]; [now left|auto|].
  destruct (le_lt_dec (numerator mu * W x) (l x * denominator mu)); [|left; exists x; lia].
  destruct (le_lt_dec (numerator mu * W (classes c)) (l (classes c) * denominator mu));
    [|left; exists (classes c); lia].
  right. exists (with_parts c x ball). split; [now apply in_map|]. unfold with_parts. split.
  - exists y. compare; auto; lia.
  - intros z ? member%all; unfold low, merged in *; compare; subst; lia.
Qed.

Lemma low_fits c W l mu x : consistent W c -> complete c = true -> 0 < denominator mu -> x < classes c ->
  low W l mu x -> fits c mu x = true \/ some_below (classes c) W l mu.
Proof.
  intros ? ? ? ? [?|exact]%Nat.lt_eq_cases; [right; now exists x|left].
  apply Nat.eqb_eq. rewrite (complete_weights W), <- exact by auto. apply Nat.mod_mul. lia.
Qed.

(* Whichever row of the table applies, a ball of low classes is left. *)
Lemma doomed_reaching c W l mu u v ball balls : v < classes c -> In ball balls -> low_set (classes c) W l mu ball ->
  (ball u || ball v = true -> low W l mu v /\ fits c mu v = true) ->
  exists ball', In ball' (after_reaching c mu u v balls) /\ low_set (classes c) W l mu ball'.
Proof.
  intros ? I [(x & ? & member) all] reached. unfold after_reaching. destruct (fits c mu v); simpl.
  - destruct existsb; [destruct (ball u || ball v) eqn:touched|].
    + exists (only v). split; [now left|]. unfold only. split; [exists v; now compare|].
      intros y _ ->%Nat.eqb_eq. now apply reached.
    + exists ball. split; [right; apply filter_In; now rewrite touched|split; eauto].
    + exists (fun x => ball x || ball u && (x =? v)). split; [apply in_map_iff; now exists ball|].
      split; [exists x; now rewrite member|].
      intros y ? [?|[has_u ->%Nat.eqb_eq]%andb_true_iff]%orb_true_iff; auto. apply reached. now rewrite has_u.
  - exists ball. split; [|split; eauto]. apply filter_In. destruct (ball u); auto. now destruct reached.
Qed.

Section Safety.
  Variables n D : nat.

  Definition right_count N : Prop := N = n /\ n <= D.

  Definition safe (W l : nat -> nat) (b : board) : Prop :=
    let c := census_of b in
    let k := classes c in
    match phase_of b with
    | Counting => some_below k W l one \/ forall x, x < k -> weighed c x = true -> l x <= W x
    | Waiting N => N = sum (present c) W /\ N <= D /\ (some_below k W l one \/ forall x, x < k -> l x <= W x)
    | Auditing N mu balls => right_count N \/ 0 < numerator mu /\ 0 < denominator mu /\ doomed k W l mu balls
    | RollCall N => right_count N \/ exists x, x < k /\ l x = 0
    end.

  (* Weights are passed backward, and the invariant forward. *)
  Definition keeps_safe l b l' b' : Prop := forall W', consistent W' (census_of b') ->
    exists W, consistent W (census_of b) /\ (safe W l b -> safe W' l' b').

  Lemma keeps_safe_trans l b l' b' l'' b'' : keeps_safe l b l' b' -> keeps_safe l' b' l'' b'' -> keeps_safe l b l'' b''.
  Proof. intros first second W'' (W' & (W & ? & ?)%first & ?)%second. eauto. Qed.

  Lemma dropping_is_safe l l' b : probing b = true -> (forall x, x < classes (census_of b) -> l' x <= l x) ->
    keeps_safe l b l' b.
  Proof.
    intros busy fewer W ?. exists W. split; auto. destruct b as [c []]; try easy; unfold safe, doomed; simpl in *.
    - intros [|all]; [eauto using some_below_drop|]. right. intros. rewrite fewer; auto.
    - intros [|(? & ? & [|(ball & ? & ?)])]; eauto 9 using some_below_drop, low_set_drop.
  Qed.

  Lemma splitting_is_safe splits x l b : probing b = true -> x < classes (census_of b) ->
    keeps_safe (merged_if splits (census_of b) x l) b l (split_if splits x b).
  Proof.
    intros busy inside W agree. destruct splits; [|eauto]. exists (merged (census_of b) x W).
    split; [now apply consistent_before_split|]. destruct b as [c []]; try easy; unfold safe; simpl in *.
    - intros [|all]; [eauto using some_below_split|]. right. intros y ?. rewrite weighed_split.
      specialize (all y). unfold merged in all. compare. apply all. lia.
    - intros [|(? & ? & ?)]; auto using doomed_split.
  Qed.

  Lemma consistent_before_weighing W c v w : 0 < w -> v < classes c -> (weighed c v = true -> weight c v = w) ->
    consistent W (weigh v w c) -> consistent W c /\ W v = w.
  Proof.
    intros ? ? same [positive weights recorded].
    assert (agree : forall x, x < classes c -> (x =? v) || weighed c x = true ->
      (if x =? v then w else weight c x) = W x).
    { intros x. rewrite <- (weighed_weigh c v w) by auto. apply weights. }
    split; [split; auto; intros x ? ?; specialize (agree x)|specialize (agree v)]; compare; subst; intuition congruence.
  Qed.

  Lemma even_probe_is_safe l l' b u v a a' b' : let k := classes (census_of b) in
    probing b = true -> u < k -> v < k -> weighed (census_of b) u = true ->
    (forall x, x < k -> l' x <= l x) -> (l u <= l' u -> l' v * a' <= l u * a) ->
    after_even b u v a a' = Some b' -> keeps_safe l b l' b'.
  Proof.
    destruct b as [c phase]. unfold after_even. cbn [census_of phase_of]. set (w := _ / _).
    intros busy ? ? known fewer links. destruct (_ && _) eqn:tests; [|easy].
    rewrite !andb_true_iff, !Nat.ltb_lt, Nat.eqb_eq in tests. destruct tests as [[[? ?] ratio] old].
    assert (0 < w) by (apply Nat.ltb_lt in known; nia).
    assert (same : weighed c v = true -> weight c v = w) by (intros E; rewrite E in old; now apply Nat.eqb_eq).
    intros [= board] W agree'. exists W.
    assert (consistent W c /\ W v = w) as [agree weight_v].
    { destruct phase, (complete c) eqn:full; subst b'; try now apply consistent_before_weighing.
      split; auto. rewrite <- (complete_weights W c) by auto. now apply same, complete_iff. }
    split; auto. rewrite (weights_agree W c agree) in ratio by auto.
    assert (passes : forall mu, 0 < denominator mu -> low W l mu u -> low W l' mu v \/ some_below (classes c) W l' mu).
    { unfold low. intros mu ? low_u. destruct (le_lt_dec (l u) (l' u)) as [no_loss%links|]; [left|right; exists u; nia].
      apply Nat.mul_le_mono_pos_r with a'; auto. rewrite weight_v, <- (Nat.mul_assoc _ w), ratio.
      transitivity (l u * a * denominator mu); clear - no_loss low_u; nia. }
    destruct phase as [| |N mu balls|]; try easy.
    - subst b'. unfold safe. simpl. intros [|all]; [eauto using some_below_drop|].
      destruct (passes one) as [low_v|]; auto; unfold low in *; simpl in *; [specialize (all u); intuition lia|].
      right. intros x ?. rewrite weighed_weigh by auto. destruct (Nat.eqb_spec x v); [subst; lia|].
      intros. rewrite fewer; auto.
    - destruct (complete c) eqn:full; subst b'; unfold safe, doomed; simpl;
        intros [|(? & ? & [|(ball & I & all)])]; eauto 9 using some_below_drop, low_set_drop.
      right. repeat split; auto. pose proof (low_set_drop _ _ _ _ _ _ fewer all) as all'.
      assert ((ball u || ball v = true -> low W l' mu v /\ fits c mu v = true) \/ some_below (classes c) W l' mu)
        as [|]; [|right; eapply doomed_reaching; eauto|auto].
      destruct (ball u || ball v) eqn:touched; [|now left].
      assert (low W l' mu v \/ some_below (classes c) W l' mu) as [low_v|]; auto.
      { apply orb_true_iff in touched as [|]; [apply passes, all|left; apply all']; auto. }
      destruct (low_fits c W l' mu v); auto.
  Qed.

  (* A slope below mu is 0, or at most the next mu. *)
  Lemma next_stage_is_safe W l c N mu : consistent W c -> complete c = true ->
    right_count N \/ 0 < denominator mu /\ some_below (classes c) W l mu -> safe W l (next_stage c N mu).
  Proof.
    intros agree full. pose proof (lowered_spec c mu full) as spec. unfold safe, next_stage. simpl in *.
    intros [|(? & x & inside & below)]; [destruct lowered; auto|].
    assert (at_most : l x <= (numerator mu * weight c x - 1) / denominator mu).
    { rewrite (complete_weights W) by auto. apply Nat.div_le_lower_bound; lia. }
    destruct lowered as [mu'|]; right; [|exists x; rewrite spec in at_most; lia].
    destruct spec as (? & (y & ? & E) & greatest).
    assert (0 < denominator mu') by (rewrite E; now apply Nat.ltb_lt, complete_iff).
    assert (low_x : low W l mu' x).
    { unfold low. rewrite <- (complete_weights W c), <- greatest by auto. now apply Nat.mul_le_mono_r. }
    repeat split; auto. destruct (low_fits c W l mu' x); auto; [right|now left].
    exists (only x). split; [apply in_map, filter_In; now rewrite in_present|]. unfold only.
    split; [exists x; now compare|now intros z _ ->%Nat.eqb_eq].
  Qed.

  Lemma proceeding_is_safe l b b' : probing b = true -> proceed D b = Some b' -> keeps_safe l b l b'.
  Proof.
    intros busy next W agree. exists W. rewrite (proceed_census _ _ _ next) in agree.
    split; auto. revert next. destruct b as [c phase]. unfold proceed. simpl in *.
    destruct (complete c) eqn:full; [|now intros [= <-]]. destruct (sums_agree c); [|easy]. simpl.
    destruct phase as [| |N mu balls|]; try easy.
    - destruct (Nat.leb_spec (total c) D); intros [= <-]. unfold safe. simpl. intros slopes.
      repeat split; auto using complete_total. rewrite complete_iff in full. destruct slopes; auto.
    - set (kept := filter _ balls). intros next before.
      assert (after : safe W l (Board c (Auditing N mu kept))).
      { destruct before as [|(? & ? & [|(ball & I & all)])]; [now left|right..]; repeat split; auto; [now left|].
        destruct (forallb (fits c mu) (filter ball (present c))) eqn:fit.
        - right. exists ball. split; auto. now apply filter_In.
        - apply forallb_false in fit as (x & [?%in_present ?]%filter_In & ?).
          destruct (low_fits c W l mu x); auto; [now apply all|congruence|now left]. }
      destruct kept; injection next as <-; auto. apply next_stage_is_safe; auto.
      destruct after as [|(? & ? & [|(? & [] & _)])]; auto.
  Qed.

  Definition loyal_members (s : position) : nat -> nat := members n (class_of s) (loyal s).

  Lemma probe_is_safe s m o stays b : well_formed n s -> probing (board_of s) = true -> legal_probe n s m o stays ->
    after_probe D (board_of s) o = Some b ->
    keeps_safe (loyal_members s) (board_of s) (members n (classes_after n s m o) stays) b.
  Proof.
    intros formed busy legal. pose proof (fun y => members_after n legal y formed) as parts.
    pose proof (fun x => members_le n (class_of s) _ _ x (none_returns _ _ _ _ _ legal)) as fewer.
    pose proof (target_bounded n legal) as links. destruct legal as [_ [? ?] [? _] _ _ _].
    unfold after_probe. destruct (_ || _) eqn:splits.
    - intros next. eapply keeps_safe_trans; [|apply proceeding_is_safe; [|exact next]; now rewrite !probing_split].
      eapply keeps_safe_trans; [|apply splitting_is_safe; rewrite ?probing_split, ?classes_split; auto; lia].
      eapply keeps_safe_trans; [|now apply splitting_is_safe].
      apply dropping_is_safe; auto. intros x ?. rewrite <- parts by auto. apply fewer.
    - apply orb_false_iff in splits as [even_u even_v]. rewrite even_u, even_v in parts. simpl in parts.
      apply negb_false_iff, Nat.eqb_eq in even_u. destruct after_even as [b'|] eqn:even; [|easy]. intros next.
      eapply keeps_safe_trans; [|apply proceeding_is_safe; [|exact next]; now apply after_even_keeps in even as [-> _]].
      eapply even_probe_is_safe with (7 := even); auto using source_weighed.
      + intros x ?. rewrite <- parts by auto. apply fewer.
      + now rewrite <- !parts, even_u.
  Qed.

  (* If no slope is above 1 before the waiting step, and none is below 1 after it, then all agents are loyal. *)
  Lemma waiting_counts_all s stays W : let c := census_of (board_of s) in
    well_formed n s -> legal_wait n s stays -> consistent W c ->
    (forall x, x < classes c -> loyal_members s x <= W x) ->
    (forall x, x < classes c -> W x <= members n (class_of s) stays x) -> sum (present c) W = n.
  Proof.
    intros c [inside _] [fewer spreads] agree before after.
    assert (upper : count (seq 0 n) (loyal s) <= sum (present c) W).
    { rewrite <- (sum_members n _ _ _ inside). apply sum_le. intros x ?%in_range. now apply before. }
    assert (lower : sum (present c) W <= count (seq 0 n) stays).
    { rewrite <- (sum_members n _ _ _ inside). apply sum_le. intros x ?%in_range. now apply after. }
    assert (all_stay : forall p, p < n -> loyal s p = true -> stays p = true).
    { intros p ?%in_range. apply (count_tight (seq 0 n) stays (loyal s)); auto; [|lia]. intros q ?%in_range. auto. }
    assert (all_loyal : forall q, q < n -> loyal s q = true).
    { intros q small. destruct (loyal s q) eqn:lost; auto.
      destruct (proj1 (members_pos n (class_of s) stays (class_of s q))) as (p & ? & ? & _).
      { eapply Nat.lt_le_trans; [apply agree|apply after]; auto. }
      destruct (spreads p q) as (p' & ? & ? & drops); auto. now rewrite all_stay in drops. }
    assert (everybody : forall L, (forall p, p < n -> L p = true) -> count (seq 0 n) L = n).
    { intros L ?. rewrite (count_ext _ _ (fun _ => true)), count_all, seq_length; auto. intros p ?%in_range. auto. }
    rewrite everybody in upper by auto. rewrite everybody in lower by auto. lia.
  Qed.

  Lemma move_is_safe s s' : well_formed n s -> move n D s s' ->
    keeps_safe (loyal_members s) (board_of s) (loyal_members s') (board_of s').
  Proof.
    intros formed [m o stays b ? ? ?|N stays waiting legal]; [now apply probe_is_safe|].
    intros W agree. exists W. split; auto. unfold safe at 1. rewrite waiting. intros (total & ? & slopes).
    apply next_stage_is_safe; auto; [apply formed; unfold probing; now rewrite waiting|].
    unfold loyal_members. simpl. destruct slopes as [below|at_most].
    - right. split; auto. revert below. apply some_below_drop. intros. apply members_le, legal.
    - set (l := members n (class_of s) stays). set (k := classes (census_of (board_of s))).
      destruct (all_below_or k (fun x => W x <= l x) (some_below k W l one)) as [at_least|]; auto.
      + intros x ?. destruct (le_lt_dec (W x) (l x)); auto. right. exists x. simpl. lia.
      + left. rewrite (waiting_counts_all s stays) in total; auto. split; lia.
  Qed.

  Lemma output_is_safe N s : can_output n D N s -> well_formed n s ->
    exists W, consistent W (census_of (board_of s)) /\ (safe W (loyal_members s) (board_of s) -> right_count N).
  Proof.
    induction 1 as [s calling answered|s s' moved _ IH]; intros formed.
    - exists (weight (census_of (board_of s))).
      destruct formed as [_ [full sums]]; [unfold probing; now rewrite calling|].
      split; [split; auto|].
      + intros. now apply Nat.ltb_lt, complete_iff.
      + intros r I. apply Nat.eqb_eq. revert r I. now apply forallb_forall.
      + unfold safe. rewrite calling. intros [|(x & ?%answered%members_pos & ?)]; auto. unfold loyal_members in *. lia.
    - destruct IH as (W' & agree & ?); [eauto using move_well_formed|].
      destruct (move_is_safe s s' formed moved W' agree) as (W & ? & ?). eauto.
  Qed.
End Safety.

Theorem audit_game : theorem_audit_game.
Proof.
  intros n D leads N one_leader (W & agree & outcome)%output_is_safe; [|apply first_well_formed].
  apply outcome. right. intros [|x] ? known; [|easy]. rewrite <- (weights_agree _ _ agree) by auto.
  unfold loyal_members. rewrite leaders_class, one_leader. reflexivity.
Qed.
