(* What both halves of the proof need of the board: when numbers for the classes agree with a census, how they
   behave when a class splits, and that the links between two classes can be counted from either end. *)
From Histree Require Export Sums AuditGame.
Export Game.

Ltac compare :=
  repeat match goal with
  | |- context [?x =? ?y] => destruct (Nat.eqb_spec x y)
  | H : context [?x =? ?y] |- _ => destruct (Nat.eqb_spec x y)
  | |- context [?x <? ?y] => destruct (Nat.ltb_spec x y)
  | H : context [?x <? ?y] |- _ => destruct (Nat.ltb_spec x y)
  | |- context [?x <=? ?y] => destruct (Nat.leb_spec x y)
  | H : context [?x <=? ?y] |- _ => destruct (Nat.leb_spec x y)
  end; cbn [andb orb negb Nat.b2n] in *; try discriminate.

Lemma in_range k x : In x (seq 0 k) <-> x < k.
Proof. rewrite in_seq. lia. Qed.

Lemma in_present c x : In x (present c) <-> x < classes c.
Proof. apply in_range. Qed.

Lemma all_below_or k (A : nat -> Prop) (B : Prop) : (forall x, x < k -> A x \/ B) -> (forall x, x < k -> A x) \/ B.
Proof.
  intros H. destruct (all_or (seq 0 k) A B) as [all|]; auto; [now intros x ?%in_range; auto|].
  left. intros x ?%in_range. auto.
Qed.

Definition is_best {X} (as_good : X -> X -> bool) l (found : option X) : Prop :=
  match found with Some x => In x l /\ forall y, In y l -> as_good x y = true | None => l = [] end.

Lemma best_spec {X} (as_good : X -> X -> bool) l :
  (forall x y, as_good x y = false -> as_good y x = true) ->
  (forall x y z, In y l -> as_good x y = true -> as_good y z = true -> as_good x z = true) ->
  is_best as_good l (best as_good l).
Proof.
  intros connex. assert (refl : forall x, as_good x x = true).
  { intros x. pose proof (connex x x). destruct (as_good x x); auto. }
  unfold is_best. induction l as [|x l IH]; intros trans; simpl in *; auto.
  specialize (IH (fun x y z I => trans x y z (or_intror I))). destruct (best as_good l) as [y|].
  - destruct IH as [I least]. destruct (as_good x y) eqn:E; (split; [auto|intros z [<-|J]; eauto]).
  - subst. split; auto. now intros y [<-|[]].
Qed.

Lemma lexicographic_iff x y : lexicographic x y = true <-> fst x < fst y \/ fst x = fst y /\ snd x <= snd y.
Proof. unfold lexicographic. now rewrite orb_true_iff, andb_true_iff, Nat.ltb_lt, Nat.eqb_eq, Nat.leb_le. Qed.

Lemma complete_iff c : complete c = true <-> forall x, x < classes c -> weighed c x = true.
Proof. unfold complete. rewrite forallb_forall. split; intros H x ?%in_present; auto. Qed.

Lemma forallb_false {X} (P : X -> bool) l : forallb P l = false -> exists x, In x l /\ P x = false.
Proof.
  induction l as [|x l IH]; simpl; [easy|]. destruct (P x) eqn:E; [|eauto]. intros (y & ? & ?)%IH. eauto.
Qed.

Lemma lowered_spec c mu : complete c = true ->
  let below x := (numerator mu * weight c x - 1) / denominator mu in
  match lowered c mu with
  | Some mu' => 0 < numerator mu' /\ (exists x, x < classes c /\ mu' = Fraction (below x) (weight c x)) /\
      forall x, x < classes c -> below x * denominator mu' <= numerator mu' * weight c x
  | None => forall x, x < classes c -> below x = 0
  end.
Proof.
  intros full below. unfold lowered. set (order := fun f g : fraction => _). set (l := filter _ _).
  assert (listed : forall x, x < classes c -> below x = 0 \/ In (Fraction (below x) (weight c x)) l).
  { intros x ?%in_present. destruct (Nat.eq_0_gt_0_cases (below x)); auto. right. apply filter_In.
    split; [apply in_map_iff; now exists x|now apply Nat.ltb_lt]. }
  assert (spec : is_best order l (best order l)).
  { apply best_spec; unfold order; [intros; compare; lia|].
    intros f g h [_ ?%Nat.ltb_lt]%filter_In ?%Nat.leb_le ?%Nat.leb_le. apply Nat.leb_le.
    apply Nat.mul_le_mono_pos_r with (numerator g); auto.
    transitivity (numerator h * numerator f * denominator g); nia. }
  destruct (best order l) as [mu'|]; [|intros x [|J]%listed; auto; now rewrite spec in J].
  destruct spec as [[(x & <- & ?%in_present)%in_map_iff ?%Nat.ltb_lt]%filter_In greatest].
  split; [auto|split; [now exists x|]]. intros y [->|J%greatest]%listed; [lia|now apply Nat.leb_le in J].
Qed.

(** NUMBERS THAT AGREE WITH A CENSUS *)

Record consistent (W : nat -> nat) (c : census) : Prop := {
  all_positive : forall x, x < classes c -> 0 < W x;
  weights_agree : forall x, x < classes c -> weighed c x = true -> weight c x = W x;
  records_agree : forall r, In r (records c) -> sum (filter (snd r) (present c)) W = fst r
}.

Lemma complete_weights W c x : consistent W c -> complete c = true -> x < classes c -> weight c x = W x.
Proof. intros agree full ?. apply agree; auto. now apply complete_iff. Qed.

Lemma complete_total W c : consistent W c -> complete c = true -> total c = sum (present c) W.
Proof. intros. apply sum_ext. intros x ?%in_present. now apply complete_weights. Qed.

(* The numbers f for the classes before x splits are the sums of the numbers f' for their parts. *)
Definition merged (c : census) (x : nat) (f' : nat -> nat) (y : nat) : nat :=
  if y =? x then f' x + f' (classes c) else f' y.

Definition sums_parts c x (f f' : nat -> nat) : Prop := forall y, y < classes c -> f y = merged c x f' y.

Lemma sum_merged c x f : x < classes c -> sum (seq 0 (S (classes c))) f = sum (present c) (merged c x f).
Proof.
  intros inside. rewrite seq_S, sum_app. simpl.
  rewrite Nat.add_0_r, <- (sum_single (classes c) x (fun _ => f (classes c))), <- sum_add by auto.
  apply sum_ext. intros y _. unfold merged. compare; subst; lia.
Qed.

Lemma sum_with_parts c x s f f' : x < classes c -> sums_parts c x f f' ->
  sum (filter (with_parts c x s) (seq 0 (S (classes c)))) f' = sum (filter s (present c)) f.
Proof.
  intros inside parts. rewrite !sum_filter, (sum_merged c x) by auto. apply sum_ext. intros y ?%in_present.
  rewrite parts by auto. unfold merged, with_parts. compare; subst; lia.
Qed.

Lemma sum_only c x f : x < classes c -> sum (filter (only x) (present c)) f = f x.
Proof. rewrite sum_filter. apply sum_single. Qed.

Lemma weighed_split c x y : weighed (split_census x c) y = negb (y =? classes c) && negb (y =? x) && weighed c y.
Proof. unfold weighed, split_census, with_parts, only. cbn [weight]. compare; auto; lia. Qed.

Lemma weight_split c x y : y <> classes c -> y <> x -> weight (split_census x c) y = weight c y.
Proof. intros. unfold split_census, with_parts, only. cbn [weight]. compare; lia. Qed.

Lemma consistent_before_split c x W :
  x < classes c -> consistent W (split_census x c) -> consistent (merged c x W) c.
Proof.
  intros inside [positive weights recorded]. cbn [classes split_census] in positive, weights.
  assert (old : forall r, In r (if weighed c x then (weight c x, only x) :: records c else records c) ->
    sum (filter (snd r) (present c)) (merged c x W) = fst r).
  { intros r I. rewrite <- (sum_with_parts c x _ _ W) by easy.
    apply (recorded (fst r, with_parts c x (snd r))), in_map_iff. eauto. }
  split.
  - intros y ?. specialize (positive y). unfold merged. compare; subst; lia.
  - intros y ? known. destruct (Nat.eq_dec y x) as [->|].
    + rewrite known in old. specialize (old _ (or_introl eq_refl)). cbn [fst snd] in old.
      now rewrite sum_only in old.
    + rewrite <- (weight_split c x), weights; unfold merged; rewrite ?weighed_split; compare; auto; lia.
  - intros r I. apply old. destruct (weighed c x); simpl; auto.
Qed.

Lemma consistent_after_split c x W W' : x < classes c -> sums_parts c x W W' -> 0 < W' x -> 0 < W' (classes c) ->
  consistent W c -> consistent W' (split_census x c).
Proof.
  intros inside parts ? ? [positive weights recorded]. split; cbn [classes split_census].
  - intros y ?. destruct (Nat.eq_dec y (classes c)) as [->|]; auto.
    specialize (positive y). rewrite parts in positive by lia. unfold merged in positive. compare; subst; lia.
  - intros y ? known. rewrite weighed_split in known. compare.
    rewrite weight_split, weights, parts by (auto; lia). unfold merged. now compare.
  - intros ? (r & <- & I)%in_map_iff. cbn [fst snd]. unfold present at 1. cbn [classes split_census].
    rewrite (sum_with_parts c x _ W) by auto. destruct (weighed c x) eqn:known; auto.
    destruct I as [<-|]; auto. cbn [fst snd]. rewrite sum_only, weights; auto.
Qed.

Lemma weighed_weigh c v w x : 0 < w -> weighed (weigh v w c) x = (x =? v) || weighed c x.
Proof. unfold weighed, weigh. cbn [weight]. compare; auto; lia. Qed.

Lemma source_weighed b u : u < classes (census_of b) -> sources b u = true -> weighed (census_of b) u = true.
Proof.
  unfold sources. destruct (complete _) eqn:full; [intros; now apply complete_iff|]. now destruct (phase_of b).
Qed.

Lemma probing_split s x b : probing (split_if s x b) = probing b.
Proof. destruct s, b as [c []]; reflexivity. Qed.

Lemma classes_split s x b : classes (census_of (split_if s x b)) = s + classes (census_of b).
Proof. now destruct s. Qed.

Lemma after_even_keeps b u v a a' b' : after_even b u v a a' = Some b' ->
  probing b' = probing b /\ classes (census_of b') = classes (census_of b).
Proof.
  unfold after_even. destruct (_ && _); [|easy]. intros [= <-]. destruct b as [c []]; auto.
  simpl. now destruct (complete c).
Qed.

(* Outside the probes, the census is complete and has passed the test of the sums. *)
Definition tested (b : board) : Prop :=
  probing b = false -> complete (census_of b) = true /\ sums_agree (census_of b) = true.

Lemma proceed_census D b b' : proceed D b = Some b' -> census_of b' = census_of b.
Proof.
  unfold proceed. destruct (negb (complete _)); [congruence|]. destruct (negb _); [easy|].
  destruct (phase_of b); try destruct (_ <=? _); try destruct filter; now intros [= <-].
Qed.

Lemma proceed_tested D b b' : probing b = true -> proceed D b = Some b' -> tested b'.
Proof.
  intros busy next. unfold tested. rewrite (proceed_census _ _ _ next). unfold proceed in next.
  destruct (complete _); simpl in next; [|congruence]. now destruct (sums_agree _).
Qed.

Lemma after_probe_classes D b o b' : after_probe D b o = Some b' ->
  classes (census_of b') = target_splits o + (source_splits o + classes (census_of b)).
Proof.
  unfold after_probe. destruct (_ || _) eqn:splits; [intros ->%proceed_census; now rewrite !classes_split|].
  apply orb_false_iff in splits as [-> ->]. destruct after_even eqn:even; [|easy].
  apply after_even_keeps in even as [_ ?]. now intros ->%proceed_census.
Qed.

Lemma after_probe_tested D b o b' : probing b = true -> after_probe D b o = Some b' -> tested b'.
Proof.
  unfold after_probe. intros busy. destruct (_ || _); [apply proceed_tested; now rewrite !probing_split|].
  destruct after_even eqn:even; [|easy]. apply after_even_keeps in even as [? _]. apply proceed_tested. congruence.
Qed.

Lemma new_class_bound c o x heard :
  x < classes c -> new_class c o x heard < target_splits o + (source_splits o + classes c).
Proof. unfold new_class. destruct (source_splits o), (target_splits o); cbn [andb]; compare; lia. Qed.

(** THE MEMBERS OF THE CLASSES *)

Section Members.
  Variables n D : nat.

  Definition members (class : nat -> nat) (among : nat -> bool) (x : nat) : nat :=
    count (seq 0 n) (fun p => among p && (class p =? x)).

  Lemma members_pos class among x :
    0 < members class among x <-> exists p, p < n /\ among p = true /\ class p = x.
  Proof.
    unfold members. rewrite count_pos.
    split; intros (p & ?%in_range & H); exists p; rewrite ?andb_true_iff, ?Nat.eqb_eq in *; auto.
  Qed.

  Lemma members_le class L L' x :
    (forall p, p < n -> L' p = true -> L p = true) -> members class L' x <= members class L x.
  Proof. intros H. apply count_le. intros p ?%in_range [? ->]%andb_true_iff. now rewrite H. Qed.

  Lemma sum_members class L k :
    (forall p, p < n -> class p < k) -> sum (seq 0 k) (members class L) = count (seq 0 n) L.
  Proof.
    intros inside. unfold members. erewrite sum_ext by (intros; apply count_sum). rewrite sum_swap, count_sum.
    apply sum_ext. intros p ?%in_range. rewrite <- (sum_single k (class p) (fun _ => L p)) by auto.
    apply sum_ext. intros x _. destruct (L p); compare; lia.
  Qed.

  Definition merged_if (splits : bool) c x f := if splits then merged c x f else f.

  Definition well_formed (s : position) : Prop :=
    (forall p, p < n -> class_of s p < classes (census_of (board_of s))) /\ tested (board_of s).

  Lemma first_well_formed leads : well_formed (first_position leads).
  Proof. split; [|easy]. intros p _. simpl. destruct (leads p); lia. Qed.

  Lemma move_well_formed s s' : move n D s s' -> well_formed s -> well_formed s'.
  Proof.
    intros [m o stays b busy _ next|N stays waiting _] [inside passed]; split; eauto using after_probe_tested.
    - intros p ?. cbn [board_of]. rewrite (after_probe_classes _ _ _ _ next). now apply new_class_bound, inside.
    - intros _. apply passed. unfold probing. now rewrite waiting.
  Qed.

  Section Probe.
    Context {s m o stays} (legal : legal_probe n s m o stays).
    Let b := board_of s.

    Lemma source_is_not_target : source o <> target o.
    Proof. destruct legal as [_ [] []]. congruence. Qed.

    Lemma members_after y : well_formed s -> y < classes (census_of b) ->
      members (class_of s) stays y =
      merged_if (source_splits o) (census_of b) (source o)
        (merged_if (target_splits o) (census_of (split_if (source_splits o) (source o) b)) (target o)
           (members (classes_after n s m o) stays)) y.
    Proof.
      intros [inside _] ?. pose proof source_is_not_target. destruct legal as [_ [? _] [? _] _ _ _].
      unfold merged_if, merged, members, classes_after, new_class, b in *.
      destruct (source_splits o), (target_splits o); cbn [split_if census_of split_census classes andb].
      all: compare; try lia; rewrite !count_sum, <- ?sum_add; apply sum_ext; intros p ?%in_range%inside.
      all: destruct (stays p); [cbn [andb]|reflexivity].
      all: try destruct (heard_by _ _ _ _ (target o) =? _); try destruct (heard_by _ _ _ _ (source o) =? _).
      all: rewrite ?andb_false_r, ?andb_true_r.
      all: destruct (Nat.eqb_spec (class_of s p) (source o)), (Nat.eqb_spec (class_of s p) (target o)); try lia.
      all: compare; auto; lia.
    Qed.

    (* All messages from class y to class x. *)
    Definition traffic x y :=
      sum (filter (fun p => loyal s p && (class_of s p =? x)) (seq 0 n)) (fun p => heard_by n s m p y).

    Lemma traffic_symmetric x y : traffic x y = traffic y x.
    Proof.
      unfold traffic, heard_by. rewrite sum_swap. apply sum_ext. intros q [?%in_range _]%filter_In.
      apply sum_ext. intros p [?%in_range _]%filter_In. now apply legal.
    Qed.

    Lemma traffic_at_least x y a : (forall p, p < n -> stays p = true -> class_of s p = x -> a <= heard_by n s m p y) ->
      members (class_of s) stays x * a <= traffic x y.
    Proof.
      intros H. unfold traffic, members. rewrite sum_filter, count_sum, Nat.mul_comm, <- sum_scale.
      apply sum_le. intros p ?%in_range. destruct (stays p) eqn:E; [|simpl; lia].
      rewrite (none_returns _ _ _ _ _ legal) by auto. specialize (H p). compare; intuition lia.
    Qed.

    Lemma traffic_at_most x y a : (forall p, p < n -> stays p = true -> class_of s p = x -> heard_by n s m p y <= a) ->
      members (class_of s) (loyal s) x <= members (class_of s) stays x ->
      traffic x y <= members (class_of s) (loyal s) x * a.
    Proof.
      intros H no_loss. unfold traffic, members at 1, count. rewrite Nat.mul_comm, <- sum_const.
      apply sum_le. intros p [I member]%filter_In.
      eapply count_tight in no_loss; eauto.
      - apply andb_true_iff in no_loss as [? ?%Nat.eqb_eq]. apply H; auto. now apply in_range.
      - intros q ?%in_range [? ->]%andb_true_iff. now rewrite (none_returns _ _ _ _ _ legal).
    Qed.

    (* Equation 2 becomes an inequality if the target loses agents. *)
    Lemma target_bounded :
      members (class_of s) (loyal s) (source o) <= members (class_of s) stays (source o) ->
      members (class_of s) stays (target o) * least_at_target o <=
      members (class_of s) (loyal s) (source o) * greatest_at_source o.
    Proof.
      intros no_loss. transitivity (traffic (target o) (source o)); [apply traffic_at_least, legal|].
      rewrite traffic_symmetric. apply traffic_at_most; auto. apply legal.
    Qed.

    Lemma source_bounded :
      members (class_of s) (loyal s) (target o) <= members (class_of s) stays (target o) ->
      members (class_of s) stays (source o) * least_at_source o <=
      members (class_of s) (loyal s) (target o) * greatest_at_target o.
    Proof.
      intros no_loss. transitivity (traffic (source o) (target o)); [apply traffic_at_least, legal|].
      rewrite traffic_symmetric. apply traffic_at_most; auto. apply legal.
    Qed.
  End Probe.
End Members.

Lemma leaders_class n leads : members n (class_of (first_position leads)) (fun _ => true) 0 = count (seq 0 n) leads.
Proof. apply count_ext. intros p _. simpl. now destruct (leads p). Qed.
